// Switches. One whose guards restart the search goes into a loop, and `SwitchBootstraps` is spelt out as tests.

import { copyNode } from "../lower/shared/copy.ts";
import { declaredMethod } from "../lower/shared/lookup.ts";
import { present } from "../lower/shared/lowering.ts";
import { Sugar } from "../lower/shared/sugar.ts";
import { isUnconditionallyExact, unboxedOrSame } from "../model/conversions.ts";
import { Role } from "../model/symbols.ts";
import { BOOLEAN, INT, isPrimitive, PRIMITIVES, type PrimitiveType, type Type, TypeKind } from "../model/types.ts";
import type { BootstrapArgument, DynamicCall } from "../syntax/lowered.ts";
import {
  type CaseLabel,
  Conditional,
  type Expression,
  Kind,
  Operator,
  type Statement,
  type Switch,
  type SwitchExpression,
  type SwitchStatement,
  While,
  Yield,
} from "../syntax/tree.ts";
import { NO_POSITION } from "../text/source-file.ts";
import type { CodeWriter } from "./code.ts";
import type { Draft } from "./draft.ts";
import { blockExpression } from "./sequences.ts";

export function writeSwitchStatement(code: CodeWriter, node: SwitchStatement, out: Statement[]): void {
  const { flow, draft } = code;
  node.selector = code.leading(node.selector);
  writeCases(code, node);
  if (!flow.isContinued(node)) out.push(flow.labeled(node, node));
  else {
    const exit = flow.completes(node) ? [draft.build.break(node)] : [];
    const loop = forever(draft, [node, ...exit]);
    if (exit.length > 0) flow.markBrokenOutOf(loop);
    out.push(flow.labeled(node, loop));
  }
}

export function writeSwitchExpression(code: CodeWriter, node: SwitchExpression): Expression {
  const { flow, draft } = code;
  node.selector = code.expression(node.selector);
  writeCases(code, node);
  if (!flow.jumps.includes(node)) addUnreachedResult(code, node);
  if (!flow.isContinued(node)) return node;
  const loop = forever(draft, [draft.build.at(node).switch(node.selector, node.cases)]);
  return blockExpression(draft, [flow.labeled(node, loop)], node.type);
}

/** JLS 15.28.1 wants a result, even if every one was in dead code. */
function addUnreachedResult(code: CodeWriter, node: SwitchExpression): void {
  const { build } = code.draft;
  const last = node.cases[node.cases.length - 1];
  const statements = [...last.statements];
  code.letComplete(statements);
  const value =
    node.type === BOOLEAN
      ? build.boolean(false)
      : build.cast(node.type, isPrimitive(node.type) ? build.int(0) : build.null());
  last.statements = [build.block([...statements, new Yield(node.pos, value, false)])];
}

function forever({ build }: Draft, statements: readonly Statement[]): While {
  return build.placed(new While(build.pos, build.boolean(true), build.block(statements)));
}

function belongsToOneCase(node: Statement): boolean {
  const symbol = node.kind === Kind.VariableDeclaration ? node.symbol : null;
  return symbol !== null && (symbol.role === Role.Binding || symbol.pos === NO_POSITION);
}

function writeCases(code: CodeWriter, node: Switch): void {
  const { draft } = code;
  code.flow.inside(node, (): void => {
    for (const clause of node.cases) {
      if (draft.undoes(Sugar.Constants)) {
        clause.labels = clause.labels.map(
          (label: CaseLabel): CaseLabel =>
            "constant" in label && label.constant !== null ? code.expression(label) : label,
        );
      }
      code.case(clause);
      // Variables that stay in scope for later cases can make javac write frames that do not verify.
      const declared = clause.statements.filter(({ kind }: Statement): boolean => kind === Kind.VariableDeclaration);
      if (declared.length > 0 && declared.every(belongsToOneCase))
        clause.statements = [draft.build.block(clause.statements)];
    }
  });
}

/** `value == null ? -1 : restart <= 0 && value instanceof A ? 0 : … : n` */
export function writeLabelSearch(draft: Draft, node: DynamicCall): Expression {
  const build = draft.build.at(node);
  const [given, restart] = node.args;
  const value = given.kind === Kind.Cast ? given.expression : given;
  const choice = (test: Expression, index: number, otherwise: Expression): Expression =>
    build.typed(new Conditional(build.pos, test, build.int(index), otherwise), INT);
  const search = node.bootstrapArguments.reduceRight(
    (otherwise: Expression, label: BootstrapArgument, index: number): Expression => {
      const isAhead = build.binary(Operator.LessEqual, copyNode(restart), build.int(index), INT);
      const test = labelTest(draft, copyNode(value), label);
      return choice(test === null ? isAhead : build.and(isAhead, test), index, otherwise);
    },
    build.int(node.bootstrapArguments.length),
  );
  const result = isPrimitive(value.type) ? search : choice(build.isNull(value), -1, search);
  return draft.remark(result, `invokedynamic ${node.name}`);
}

/** Null if every value fits. */
function labelTest(draft: Draft, value: Expression, label: BootstrapArgument): Expression | null {
  const { build, known } = draft;
  const equal = (other: Expression): Expression => build.binary(Operator.Equal, value, other, known.object);
  const { type } = value;
  if (label.kind === "constant") {
    if (type.kind === TypeKind.Class && typeof label.value === "string") {
      if (type !== known.string) return equal(enumConstant(draft, type, label.value));
      return build.call(value, declaredMethod(type.symbol, "equals"), [build.string(label.value)]);
    }
    const constant = build.literal(label.type, label.value);
    if (!isPrimitive(label.type) || (label.type.kind !== TypeKind.Float && label.type.kind !== TypeKind.Double))
      return equal(constant);
    const holder = known.box(label.type).symbol;
    const order = build.call(draft.typeName(holder), declaredMethod(holder, "compare"), [value, constant]);
    return build.binary(Operator.Equal, order, build.int(0), INT);
  }
  if (label.kind === "dynamic" && label.bootstrap.name !== "primitiveClass") {
    const meaning = present(label.meaning);
    if (meaning.constant !== null) return equal(build.literal(meaning.type, meaning.constant));
    return equal(enumConstant(draft, meaning.type, "name" in meaning ? String(meaning.name) : ""));
  }
  const named = (primitive: PrimitiveType): boolean => label.kind === "dynamic" && primitive.descriptor === label.name;
  const tested = label.kind === "class" ? label.type : present(PRIMITIVES.find(named));
  const isTotal = isUnconditionallyExact(known, isPrimitive(tested) ? unboxedOrSame(type) : type, tested);
  return isTotal ? null : build.instanceOf(value, tested);
}

function enumConstant(draft: Draft, type: Type, name: string): Expression {
  const cls = present(type.kind === TypeKind.Class ? type.symbol : null);
  return draft.build.field(draft.typeName(cls), present(cls.field(name)));
}
