import { NO_TYPES } from "../../model/types.ts";
import {
  type Break,
  type Continue,
  isLoopStatement,
  Kind,
  type Labeled,
  type Loop,
  type Return,
  type Statement,
  type Yield,
} from "../../syntax/tree.ts";
import type { Env, JumpTarget } from "../env.ts";
import { attributeExpression } from "../expressions/attribute.ts";
import { breaksOutOf } from "../flow/index.ts";
import { attributeStatement } from "./statements.ts";

export function attributeLabeled(env: Env, tree: Labeled): void {
  const jumps = env.jumps;
  for (let outer = jumps; outer !== null; outer = outer.next) {
    if (outer.tree.kind === Kind.Labeled && outer.tree.label === tree.label)
      env.checker.log.error(tree, "label.already.in.use", tree.label);
  }
  const locals = env.locals;
  env.jumps = { tree, yields: null, next: jumps };
  attributeStatement(env, tree.body);
  env.jumps = jumps;
  if (env.locals === locals || !breaksOutOf(tree)) return;
  env.locals = locals;
  introduceNothing(tree.body);
}

/** JLS 6.3.2.7: no pattern variable outlives a labeled statement that a `break` leaves. */
function introduceNothing(tree: Statement | null): void {
  if (tree?.kind === Kind.Labeled) introduceNothing(tree.body);
  else if (tree !== null && "introduced" in tree) tree.introduced = NO_TYPES;
  if (tree?.kind === Kind.If && tree.whenFalse?.kind === Kind.If) introduceNothing(tree.whenFalse);
}

export function attributeJump(env: Env, tree: Break | Continue): void {
  const log = env.checker.log;
  const isBreak = tree.kind === Kind.Break;
  const leaving = isBreak ? "break.outside.switch.expression" : "continue.outside.switch.expression";
  let leavesExpression = false;
  for (let jump = env.jumps; jump !== null; jump = jump.next) {
    const target = jump.tree;
    if (target.kind === Kind.Lambda) break;
    if (target.kind === Kind.SwitchExpression) {
      leavesExpression = true;
      continue;
    }
    const matches =
      target.kind === Kind.Labeled
        ? target.label === tree.label
        : tree.label === null && (isBreak || isLoopStatement(target));
    if (!matches) continue;
    if (leavesExpression) {
      if (tree.kind === Kind.Break || continuedLoop(env, tree, target) !== null) log.error(tree, leaving);
    } else if (tree.kind === Kind.Break) tree.target = target;
    else tree.target = continuedLoop(env, tree, target);
    return;
  }
  if (tree.label !== null) log.error(tree, "undef.label", tree.label);
  else if (leavesExpression) log.error(tree, leaving);
  else log.error(tree, isBreak ? "break.outside.switch.loop" : "cont.outside.loop");
}

function continuedLoop(env: Env, tree: Continue, target: Statement): Loop | null {
  const loop = target.kind === Kind.Labeled ? target.body : target;
  if (isLoopStatement(loop)) return loop;
  env.checker.log.error(tree, "not.loop.label", tree.label ?? "");
  return null;
}

function enclosingSwitchExpression(env: Env): JumpTarget | null {
  let jump = env.jumps;
  while (jump !== null && jump.yields === null) jump = jump.tree.kind === Kind.Lambda ? null : jump.next;
  return jump;
}

export function attributeYield(env: Env, tree: Yield): void {
  const jump = enclosingSwitchExpression(env);
  if (jump?.tree.kind === Kind.SwitchExpression) {
    tree.target = jump.tree;
    jump.yields?.accept(env, tree.value, tree);
    return;
  }
  env.checker.log.error(
    tree,
    tree.value.kind === Kind.Parenthesized ? "no.switch.expression.qualify" : "no.switch.expression",
  );
  attributeExpression(env, tree.value);
}

export function attributeReturn(env: Env, tree: Return): void {
  const log = env.checker.log;
  if (env.results === null) log.error(tree, "ret.outside.meth");
  else if (enclosingSwitchExpression(env) !== null) log.error(tree, "return.outside.switch.expression");
  else env.results.accept(env, tree.value, tree);
}
