// Rewrites lowered expressions as source that means the same to javac.

import { isTypeName, localOf } from "../lower/shared/queries.ts";
import { Sugar } from "../lower/shared/sugar.ts";
import { unboxedType } from "../model/conversions.ts";
import { erasure } from "../model/erasure.ts";
import { Flag } from "../model/flags.ts";
import { isSubtype } from "../model/subtyping.ts";
import { Role, SymbolKind, type VariableSymbol } from "../model/symbols.ts";
import { isPrimitive, isReference, TypeKind } from "../model/types.ts";
import type { DynamicCall } from "../syntax/lowered.ts";
import {
  type Binary,
  type Conditional,
  type Expression,
  type Identifier,
  isPattern,
  Kind,
  type NewArray,
  NO_NODES,
  Operator,
} from "../syntax/tree.ts";
import { isAddedCast, qualifierFor, writeCall, writeConstructorCall, writeNew, writeReceiver } from "./calls.ts";
import type { CodeWriter } from "./code.ts";
import { expandConcatenation, isConcatenation, writeConcatenation } from "./concatenation.ts";
import type { Draft } from "./draft.ts";
import { writeLambda, writeLinkedFunction } from "./functions.ts";
import { Spelling } from "./passes.ts";
import { writeSequence } from "./sequences.ts";
import { writeLabelSearch, writeSwitchExpression } from "./switches.ts";

export function writeExpression(code: CodeWriter, given: Expression): Expression {
  const { draft } = code;
  const node = expandConcatenation(code, given);
  // A constant's name may be out of scope once its class has moved.
  if (node.constant !== null && node.kind !== Kind.Literal && (draft.undoes(Sugar.Constants) || draft.isFlattened)) {
    const folded = draft.build.at(node).literal(erasure(node.type), node.constant);
    folded.start = node.start;
    return folded;
  }
  switch (node.kind) {
    case Kind.Identifier:
      return writeName(code, node);
    case Kind.FieldAccess:
      if (!isTypeName(node)) node.receiver = writeReceiver(code, node.receiver);
      return node;
    case Kind.This:
    case Kind.Super:
      if (
        draft.isFlattened &&
        (node.kind === Kind.This || node.type.kind !== TypeKind.Class || !node.type.symbol.isInterface)
      ) {
        node.qualifier = null;
      } else node.qualifier &&= draft.typeTree(node.qualifier);
      return node;
    case Kind.Call:
      return writeCall(code, node);
    case Kind.ConstructorCall:
      return writeConstructorCall(code, node);
    case Kind.New:
      return writeNew(code, node);
    case Kind.NewArray:
      writeElementType(draft, node);
      break;
    case Kind.ClassLiteral:
      node.typeTree = draft.typeTree(node.typeTree);
      break;
    case Kind.Cast:
      if (draft.isErased && !draft.isDenotable(node.type)) return code.expression(node.expression);
      if (node.typeTree.kind === Kind.InferredTypeTree && isPrimitive(node.type)) {
        node.expression = code.expression(node.expression);
        return node.expression.type === node.type ? node.expression : node;
      }
      node.typeTree = draft.typeTree(node.typeTree, node.type);
      break;
    case Kind.InstanceOf:
      if (!isPattern(node.test)) node.test = draft.typeTree(node.test);
      break;
    case Kind.Binary:
      if (isConcatenation(node) && draft.undoes(Spelling.Concatenation)) return writeConcatenation(code, node);
      return writeChain(code, node);
    case Kind.Assignment: {
      code.withOperands(node);
      const local = localOf(node.target);
      if (local?.role === Role.Binding) node.value = withGenericCast(draft, local, node.value);
      return node;
    }
    case Kind.Conditional:
      return writeConditional(code, node);
    case Kind.SwitchExpression:
      return writeSwitchExpression(code, node);
    case Kind.Lambda:
      return writeLambda(code, node);
    case Kind.MethodReference:
      if (isTypeName(node.receiver)) return node;
      break;
    case Kind.Sequence:
      return writeSequence(code, node);
    case Kind.DynamicCall:
      return writeDynamicCall(code, node);
    default:
  }
  return code.withOperands(node);
}

/** `a + b + "c" == d`: a concatenation may stand on the left of another operator. */
function writeChain(code: CodeWriter, node: Binary): Expression {
  const links = [node];
  for (let left = node.left; left.kind === Kind.Binary && left.constant === null; left = left.left) {
    if (isConcatenation(left) && code.draft.undoes(Spelling.Concatenation)) break;
    links.push(left);
  }
  const first = links[links.length - 1];
  first.left = code.expression(first.left);
  for (const link of links.reverse()) link.right = code.expression(link.right);
  return node.operator === Operator.And ? asOneConjunction(code.draft, node) : node;
}

/** Patterns nest `&&` to the right, and end in `true`. */
export function asOneConjunction({ build }: Draft, node: Expression): Expression {
  const terms: Expression[] = [];
  const pending = [node];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (next.kind === Kind.Binary && next.operator === Operator.And && next.constant === null)
      pending.push(next.right, next.left);
    else if (next.kind !== Kind.Literal || next.constant !== true || terms.length === 0) terms.push(next);
  }
  return terms.reduce((left: Expression, right: Expression): Expression => build.at(node).and(left, right));
}

function writeName(code: CodeWriter, node: Identifier): Expression {
  const field = node.symbol;
  if (field?.kind !== SymbolKind.Variable || field.role !== Role.Field) return node;
  const { build } = code.draft;
  // `this$0` and `val$x` share their names with constructor parameters.
  const isHidden = (field.flags & (Flag.Synthetic | Flag.Static)) === Flag.Synthetic;
  const receiver = isHidden ? build.at(node).this(code.cls) : qualifierFor(code, field, node);
  return receiver === null ? node : build.typed(build.field(receiver, field), node.type);
}

function writeElementType(draft: Draft, node: NewArray): void {
  if (!draft.isErased || node.elementType === null) return;
  node.elementType = draft.typeTree(node.elementType);
  node.annotations = NO_NODES;
  node.dimensionAnnotations = NO_NODES;
}

/** JLS 15.25: two different boxes would be unboxed and promoted. */
function writeConditional(code: CodeWriter, node: Conditional): Expression {
  code.withOperands(node);
  const { whenTrue, whenFalse, type } = node;
  if (
    isReference(type) &&
    whenTrue.type !== whenFalse.type &&
    unboxedType(whenTrue.type) &&
    unboxedType(whenFalse.type)
  ) {
    node.whenTrue = code.draft.build.at(node).cast(type, whenTrue);
  }
  return node;
}

function writeDynamicCall(code: CodeWriter, node: DynamicCall): Expression {
  const source = node.function;
  if (!code.draft.isLegal) return code.withOperands(node);
  if (source?.kind === Kind.Lambda || source?.kind === Kind.MethodReference)
    return writeLinkedFunction(code, node, source);
  return writeLabelSearch(code.draft, node);
}

/** While types are generic, a value that lowering fetched through a raw type needs the variable's own type. */
export function withGenericCast(draft: Draft, variable: VariableSymbol, value: Expression): Expression {
  const { type } = variable;
  if (draft.isErased) {
    // The verifier asks no cast from an intersection's erasure to its other interfaces.
    const fits = !isReference(type) || !isReference(value.type) || isSubtype(value.type, erasure(type));
    return fits || !draft.isLegal ? value : draft.build.at(value).cast(erasure(type), value);
  }
  if (erasure(type) === type || !draft.isDenotable(type)) return value;
  const isOurs = isAddedCast(value);
  if (!isOurs && variable.role !== Role.Binding) return value;
  const operand = isOurs ? value.expression : value;
  const isTyped = operand.kind === Kind.Call && operand.name === "next";
  if (isTyped) return operand;
  return draft.build
    .at(value)
    .cast(type, value.kind === Kind.Cast && type.kind !== TypeKind.Variable ? value : operand);
}
