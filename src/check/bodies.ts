// The code inside a class: bodies of methods and constructors, initializer blocks and field initializers.

import { fragment } from "../diagnostics/diagnostic.ts";
import { Flag } from "../model/flags.ts";
import { isString } from "../model/subtyping.ts";
import { type ClassSymbol, Nesting, Part, Special, type VariableSymbol } from "../model/symbols.ts";
import { ERROR, isPrimitive, NO_TYPE, type Type, TypeKind } from "../model/types.ts";
import { Feature, requireFeature } from "../syntax/features.ts";
import {
  type Block,
  ConstructorCall,
  type Expression,
  ExpressionStatement,
  type Initializer,
  isStepOperator,
  Kind,
  type MethodDeclaration,
  NO_NODES,
  type Statement,
  type VariableDeclaration,
} from "../syntax/tree.ts";
import type { Span } from "../text/source-file.ts";
import type { Checker } from "./checker.ts";
import type { Env, ResultSink } from "./env.ts";
import { checkExpression } from "./expressions/attribute.ts";
import { constantValue } from "./statements/locals.ts";
import { attributeStatements } from "./statements/statements.ts";

class MethodResults implements ResultSink {
  constructor(private readonly type: Type) {}

  accept(env: Env, value: Expression | null, statement: Span): void {
    const log = env.checker.log;
    const isVoid = this.type.kind === TypeKind.Void;
    if (value === null) {
      if (!isVoid && this.type.kind !== TypeKind.Error)
        log.error(statement, "prob.found.req", fragment("missing.ret.val", this.type));
      if (env.isInPrologue) log.error(statement, "return.before.superclass.initialized");
      return;
    }
    if (isVoid) log.error(value, "prob.found.req", fragment("unexpected.ret.val"));
    checkExpression(env, value, isVoid ? ERROR : this.type);
  }
}

export function attributeMethodBody(memberEnv: Env, tree: MethodDeclaration): void {
  const { body, symbol } = tree;
  if (body === null || symbol === null) return;
  // The constructor of an anonymous class is made already attributed.
  if (symbol.isConstructor && symbol.declaringClass.nesting === Nesting.Anonymous) return;
  const env = memberEnv.copy();
  for (const parameter of tree.parameters) if (parameter.symbol !== null) env.declare(parameter.name, parameter.symbol);
  env.results = new MethodResults(symbol.type.result);
  if (symbol.isConstructor) beginConstructor(env, body, symbol.declaringClass);
  attributeStatements(env, body.statements);
}

export function constructorCallIn(statement: Statement): ConstructorCall | null {
  return statement.kind === Kind.ExpressionStatement && statement.expression.kind === Kind.ConstructorCall
    ? statement.expression
    : null;
}

/** JLS 8.8.7: one constructor call, directly in the body; `super()` if none is written. */
function beginConstructor(env: Env, body: Block, cls: ClassSymbol): void {
  const checker = env.checker;
  const index = body.statements.findIndex((statement: Statement): boolean => constructorCallIn(statement) !== null);
  if (index < 0 && cls.special !== Special.Object) {
    const call = new ConstructorCall(body.pos, true, null, NO_NODES, body.pos, NO_NODES);
    call.isImplicit = true;
    body.statements = [new ExpressionStatement(body.pos, call), ...body.statements];
  }
  env.constructorCall = body.statements.length === 0 ? null : constructorCallIn(body.statements[Math.max(index, 0)]);
  env.isInPrologue = env.constructorCall !== null;
  if (index > 0) requireFeature(checker, env.unit.tree, env.constructorCall, Feature.FlexibleConstructors);
}

export function attributeInitializer(env: Env, tree: Initializer): void {
  attributeStatements(env.copy(), tree.body.statements);
}

export function attributeFieldInitializer(memberEnv: Env, tree: VariableDeclaration): void {
  const { initializer, symbol } = tree;
  if (initializer === null || symbol === null) return;
  // Evaluating a constant attributes its initializer, and must happen before the tree is lowered.
  if (symbol.constant !== null || initializer.type !== NO_TYPE) return;
  const env = memberEnv.copy();
  if (symbol.flags & Flag.Enum) env.enumConstant = initializer;
  checkExpression(env, initializer, symbol.type);
}

/** Arranges for a final field's initializer to be evaluated when its value is first asked for. */
export function makeConstantLazy(env: Env, tree: VariableDeclaration): void {
  const { initializer, symbol } = tree;
  if (initializer === null || symbol === null || !hasConstantForm(initializer)) return;
  symbol.pending |= Part.Constant;
  symbol.completer = {
    complete(field: VariableSymbol): void {
      if (!isPrimitive(field.type) && !isString(field.type)) return;
      const log = env.checker.log;
      const file = log.file;
      log.file = env.unit.tree.file;
      checkExpression(env, initializer, field.type);
      log.file = file;
      field.rawConstant = constantValue(initializer, field.type);
    },
  };
}

/** Whether it is built only from the forms that JLS 15.29 lists. */
export function hasConstantForm(expression: Expression): boolean {
  let tree = expression;
  for (; tree.kind === Kind.Binary; tree = tree.left) if (!hasConstantForm(tree.right)) return false;
  switch (tree.kind) {
    case Kind.Literal:
    case Kind.Identifier:
      return true;
    case Kind.FieldAccess:
      return hasConstantForm(tree.receiver);
    case Kind.Parenthesized:
    case Kind.Cast:
      return hasConstantForm(tree.expression);
    case Kind.Unary:
      return !isStepOperator(tree.operator) && hasConstantForm(tree.operand);
    case Kind.Conditional:
      return hasConstantForm(tree.condition) && hasConstantForm(tree.whenTrue) && hasConstantForm(tree.whenFalse);
    default:
      return false;
  }
}

/** JLS 13.1. Each takes the lowest free number after the name of the class around it. */
export function nameLocalClasses(checker: Checker, topLevel: ClassSymbol): void {
  const counts = new Map<string, number>();
  const others: ClassSymbol[] = [];
  for (const cls of checker.unnamedClasses.splice(0)) {
    if (cls.outermostClass !== topLevel) {
      others.push(cls);
      continue;
    }
    const prefix = `${cls.enclosingClass?.binaryName}$`;
    let number = counts.get(`${prefix} ${cls.name}`) ?? 0;
    do number++;
    while (isTaken(cls, `${prefix}${number}${cls.name}`));
    counts.set(`${prefix} ${cls.name}`, number);
    rename(cls, `${prefix}${number}${cls.name}`);
  }
  checker.unnamedClasses.push(...others);
}

/** A top-level class may have a `$` in its name. */
function isTaken(cls: ClassSymbol, binaryName: string): boolean {
  return Boolean(cls.package.classes.get(binaryName.slice(binaryName.lastIndexOf("/") + 1))?.sourceFile);
}

function rename(cls: ClassSymbol, binaryName: string): void {
  cls.binaryName = binaryName;
  for (const member of cls.memberClasses) rename(member, `${binaryName}$${member.name}`);
}
