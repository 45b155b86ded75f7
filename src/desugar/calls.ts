// Calls and instance creations. Lowering has fixed which method is meant; the written call must make javac pick the same.

import { newLocal } from "../lower/shared/builder.ts";
import { declaredMethod } from "../lower/shared/lookup.ts";
import { present } from "../lower/shared/lowering.ts";
import { outerInstanceClass } from "../lower/shared/member-table.ts";
import { isTypeName } from "../lower/shared/queries.ts";
import { erasure } from "../model/erasure.ts";
import { Flag } from "../model/flags.ts";
import { isMemberOf } from "../model/members.ts";
import { isObject, isSameType, isSubtype } from "../model/subtyping.ts";
import { type ClassSymbol, type MethodSymbol, Nesting, type VariableSymbol } from "../model/symbols.ts";
import { isPrimitive, type Type, TypeKind } from "../model/types.ts";
import { FieldAccess } from "../syntax/tree/expressions.ts";
import {
  type Call,
  type Cast,
  type ConstructorCall,
  type Expression,
  Identifier,
  type InferredTypeTree,
  Kind,
  type New,
  NO_NODES,
  skipParentheses,
  Yield,
} from "../syntax/tree.ts";
import { isSuperAccessor, LAMBDA_HOLDER, writeClass, writtenName } from "./classes.ts";
import type { CodeWriter } from "./code.ts";
import type { Draft } from "./draft.ts";
import { Spelling } from "./passes.ts";
import { isOverloaded, rawMethodType } from "./raw-view.ts";
import { blockExpression } from "./sequences.ts";

/** The type to write before a static member that stands alone, or null if its simple name will do. */
export function qualifierFor(
  { draft, cls }: CodeWriter,
  member: MethodSymbol | VariableSymbol,
  node: Call | Identifier,
): Expression | null {
  if (!(member.flags & Flag.Static) || member.declaringClass === cls) return null;
  const isFromSource = node.end > node.start && draft.lowering.unit.file.text.startsWith(member.name, node.start);
  if (isFromSource && (!draft.isFlattened || isMemberOf(member, cls))) return null;
  const site = node.qualifyingType ?? member.declaringClass.erasure;
  return draft.isDenotable(site) ? draft.build.at(node).typeTree(site) : null;
}

export function writeReceiver(code: CodeWriter, receiver: Expression): Expression {
  if (isTypeName(receiver)) return code.draft.typeTree(receiver);
  // Lowering casts an intersection to `Object`, through which source could not reach a protected method.
  const isWidened = isAddedCast(receiver) && code.draft.isLegal && isObject(receiver.type);
  return code.expression(isWidened ? receiver.expression : receiver);
}

/** A cast that lowering made, not the source. */
export function isAddedCast(node: Expression): node is Cast & { typeTree: InferredTypeTree } {
  return node.kind === Kind.Cast && node.typeTree.kind === Kind.InferredTypeTree;
}

export function writeCall(code: CodeWriter, node: Call): Expression {
  const { draft } = code;
  const method = present(node.method);
  node.name = writtenName(draft, method);
  const site = node.receiver?.type ?? node.qualifyingType ?? method.declaringClass.erasure;
  node.receiver = node.receiver === null ? qualifierFor(code, method, node) : writeReceiver(code, node.receiver);
  if (draft.isLegal && method.flags & Flag.Synthetic && method.declaringClass.flags & Flag.Annotation)
    node.receiver = new FieldAccess(node.pos, draft.typeName(method.declaringClass), LAMBDA_HOLDER);
  if (draft.isErased && node.receiver !== null && node.args.length > 0 && infersArguments(draft, node.receiver)) {
    node.receiver = draft.build.at(node).cast(site, node.receiver);
  }
  writeArguments(code, node, site.kind === TypeKind.Class ? site.symbol : method.declaringClass);
  if (draft.isLegal && isSuperAccessor(method)) [node.receiver, ...node.args] = node.args;
  return node.isComponentAccess && !(method.flags & Flag.Generated) && draft.isLegal ? guardedAccess(code, node) : node;
}

/** Whether javac would give a library call's result type arguments that the erased program has no use for. */
function infersArguments(draft: Draft, receiver: Expression): boolean {
  const bare = skipParentheses(receiver);
  if (bare.kind !== Kind.Call || bare.type.kind !== TypeKind.Class || draft.isRewritten(bare.type.symbol)) return false;
  return bare.type.symbol.isGeneric && present(bare.method).type.typeParameters.length > 0;
}

/** JLS 14.30.2: an accessor that throws makes the match throw `MatchException`. */
function guardedAccess({ draft, cls }: CodeWriter, node: Call): Expression {
  const { known } = draft;
  const build = draft.build.at(node);
  const cause = newLocal("t$", known.throwable, cls);
  const text = build.call(build.variable(cause), declaredMethod(known.throwable.symbol, "toString"));
  const failure = build.throwNew(
    "java/lang/MatchException",
    [known.string, known.throwable],
    [text, build.variable(cause)],
  );
  const attempt = build.try(build.block([new Yield(node.pos, node, false)]), build.catch(cause, [failure]));
  return blockExpression(draft, [attempt], node.type);
}

function writeArguments(code: CodeWriter, node: Call | ConstructorCall | New, site: ClassSymbol): void {
  const { draft } = code;
  const method = present(node.method);
  node.args = code.expressions(node.args);
  if (draft.isErased) {
    node.typeArguments = NO_NODES;
    for (const thrown of method.type.thrown)
      if (thrown.kind === TypeKind.Variable) code.erasedExceptions.push(erasure(thrown));
  }
  if (!draft.isLegal || method.flags & Flag.SignaturePolymorphic || node.varargsElement !== null) return;
  const { parameters } = rawMethodType(draft, site, method);
  const isAmbiguous = isOverloaded(site, method);
  const owner = method.declaringClass;
  const skipped =
    method.isConstructor && draft.isFlattened && !(method.flags & Flag.Synthetic) && outerInstanceClass(owner) !== null
      ? 1
      : 0;
  node.args = node.args.map((argument: Expression, index: number): Expression => {
    const wanted: Type | undefined = parameters[index - skipped];
    if (wanted === undefined || !draft.isDenotable(wanted)) return argument;
    // Without erasure only the calls that lowering made can be in doubt: `Byte.valueOf(1)`.
    // With it, so can an intersection, for which the verifier asks no cast.
    const isComparable = isPrimitive(wanted)
      ? isPrimitive(argument.type)
      : draft.isErased && !isPrimitive(argument.type);
    const isNarrowed = isComparable && !isSubtype(argument.type, wanted);
    const isTag = method.flags & Flag.Synthetic && method.isConstructor && argument.type.kind === TypeKind.Null;
    const isSharper = draft.isErased && (!isSameType(argument.type, wanted) || mayBeSharper(draft, argument));
    const isInDoubt = isAmbiguous && (isSharper || (isPrimitive(wanted) && isSwitch(argument)));
    const isMisinferred = wantsArguments(draft, method, index) && infersFromArguments(draft, argument);
    return isNarrowed || isTag || isInDoubt || isMisinferred
      ? draft.build.at(argument).cast(wanted, argument)
      : argument;
  });
}

/** Whether a library method's parameter keeps its type arguments in the erased program. */
function wantsArguments(draft: Draft, method: MethodSymbol, index: number): boolean {
  const owner = method.declaringClass;
  if (!draft.isErased || draft.isRewritten(owner) || (owner.isGeneric && !(method.flags & Flag.Static))) return false;
  const declared = method.type.parameters.at(index);
  return declared?.kind === TypeKind.Class && declared.typeArguments.some(isFixed);
}

function isFixed(argument: Type): boolean {
  const bound = argument.kind === TypeKind.Wildcard ? argument.bound : argument;
  return bound.kind !== TypeKind.Variable && !isObject(bound);
}

/** `List.of((Object) "a")` is a `List<Object>`, but as a raw type it fits again. */
function infersFromArguments(draft: Draft, argument: Expression): boolean {
  const bare = skipParentheses(argument);
  return bare.kind === Kind.Call && bare.args.length > 0 && infersArguments(draft, bare);
}

/** As an argument a switch has no type of its own (JLS 15.28.1), so it fits boxed and unboxed overloads alike. */
export function isSwitch(argument: Expression): boolean {
  return skipParentheses(argument).kind === Kind.SwitchExpression;
}

/** Whether javac may see a narrower type than the erased one, because a library method is generic. */
function mayBeSharper(draft: Draft, argument: Expression): boolean {
  const bare = skipParentheses(argument);
  if (isPrimitive(bare.type)) return false;
  if (bare.kind === Kind.Conditional || bare.kind === Kind.SwitchExpression) return true;
  if (bare.kind !== Kind.Call || draft.isRewritten(present(bare.method).declaringClass)) return false;
  let { result } = present(bare.method).type;
  while (result.kind === TypeKind.Array) result = result.element;
  return result.kind === TypeKind.Variable || bare.name === "clone";
}

/** An inner class that is not rewritten still takes its enclosing instance by `outer.new` or `outer.super`. */
function takeOuter(draft: Draft, node: ConstructorCall | New): Expression | null {
  const created = present(node.method).declaringClass;
  if (!draft.isFlattened || !draft.isLegal || draft.isRewritten(created) || outerInstanceClass(created) === null)
    return null;
  const [outer, ...rest] = node.args;
  node.args = rest;
  return outer.kind === Kind.NullCheck ? outer.operand : outer;
}

export function writeConstructorCall(code: CodeWriter, node: ConstructorCall): Expression {
  const { draft, cls } = code;
  node.qualifier &&= code.expression(node.qualifier);
  writeArguments(code, node, present(node.method).declaringClass);
  node.qualifier ??= takeOuter(draft, node);
  // JLS 8.9.2, 8.10.4: these constructors may not say `super()`.
  const mayNotSay = draft.isLegal && node.isSuper && (cls.flags & (Flag.Enum | Flag.Record)) !== 0;
  const isImplied = node.isImplicit && node.args.length === 0 && node.qualifier === null;
  node.isImplicit =
    mayNotSay || (isImplied && !draft.undoes(Spelling.Initializers) && !(draft.isFlattened && hasExtraParameters(cls)));
  return node;
}

/** Their stores come before `super()`, which must then be written. */
function hasExtraParameters(cls: ClassSymbol): boolean {
  return (
    cls.nesting !== Nesting.TopLevel &&
    (cls.hasEnclosingInstance || cls.isLocal || hasExtraParameters(present(cls.enclosingClass)))
  );
}

export function writeNew(code: CodeWriter, node: New): Expression {
  const { draft } = code;
  const created = present(node.method).declaringClass;
  node.outer &&= code.expression(node.outer);
  if (node.body !== null && node.outer !== null) node.args = code.expressions(node.args);
  else writeArguments(code, node, created);
  node.outer ??= takeOuter(draft, node);
  node.body ??= draft.enumBodies.get(created) ?? null;
  if (node.body !== null) writeClass(draft, node.body);
  if (!draft.isErased) return node;
  const named = node.body === null ? created : present(created.interfaces[0] ?? created.superclass).symbol;
  node.typeTree = node.outer === null ? draft.typeName(named) : new Identifier(node.pos, named.name);
  return node;
}
