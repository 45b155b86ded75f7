// Uses of variables, methods and constructors: makes explicit the instance that each belongs to, the arguments that
// the source does not show, and the accessor that it has to go through.
//
//   outerField      → this$0.outerField
//   new Inner()     → new A$Inner(this)
//   printf(s, a, b) → printf(s, new Object[] { a, b })
//   int.class       → Integer.TYPE

import { erasure } from "../../model/erasure.ts";
import { Flag } from "../../model/flags.ts";
import {
  type ClassSymbol,
  type MethodSymbol,
  Role,
  Special,
  SymbolKind,
  type VariableSymbol,
} from "../../model/symbols.ts";
import { ArrayType, INT, isPrimitive, TypeKind, VOID } from "../../model/types.ts";
import {
  type Call,
  type ClassLiteral,
  type ConstructorCall,
  type Expression,
  type FieldAccess,
  type Identifier,
  Kind,
  type New,
  skipParentheses,
  type This,
} from "../../syntax/tree.ts";
import { variableOf } from "../shared/builder.ts";
import { declaredMethod, hasMember } from "../shared/lookup.ts";
import { present } from "../shared/lowering.ts";
import { outerInstanceClass } from "../shared/member-table.ts";
import { isTypeName } from "../shared/queries.ts";
import { Sugar } from "../shared/sugar.ts";
import type { Update } from "./accessors.ts";
import { isQualifiedSuper } from "./accessors.ts";
import { enumConstants } from "./enums.ts";
import { qualifyingType } from "./qualifying-types.ts";
import type { Simplifier } from "./simplifier.ts";

type Member = MethodSymbol | VariableSymbol;

export function lowerThis({ scope, lowering }: Simplifier, node: This): Expression {
  const wanted = node.symbol;
  if (node.qualifier === null || !lowering.undoes(Sugar.InnerClasses)) return node;
  lowering.build.atStart(node);
  return scope.instance((cls: ClassSymbol): boolean => cls === wanted);
}

export function lowerClassLiteral({ lowering }: Simplifier, node: ClassLiteral): Expression {
  const type = node.typeTree.type;
  if ((!isPrimitive(type) && type !== VOID) || !lowering.undoes(Sugar.Linkage)) return node;
  const holder = isPrimitive(type) ? lowering.known.box(type).symbol : lowering.known.symbol("java/lang/Void");
  return lowering.build.atStart(node).variable(present(holder.field("TYPE")));
}

/** A constant's name is kept, unless it is out of this class's reach. */
export function lowerConstantName(pass: Simplifier, node: Identifier | FieldAccess): Expression {
  const field = node.symbol;
  if (field?.kind !== SymbolKind.Variable || field.role !== Role.Field) return node;
  const receiver = node.kind === Kind.FieldAccess ? node.receiver : null;
  const isForeign = receiver === null && !hasMember(field, pass.scope.symbol);
  return isForeign || hostFor(pass, field, receiver) !== null ? inlined(pass, node, field) : node;
}

function inlined({ scope, lowering }: Simplifier, node: Expression, field: VariableSymbol): Expression {
  lowering.quirks.of(scope.tree).droppedConstants.push(node);
  return lowering.build.at(node).literal(node.type, present(field.constant));
}

/** With an `update`, a result that is a call is an accessor that still lacks the value to store. */
export function lowerVariable(pass: Simplifier, node: Identifier | FieldAccess, update: Update | null): Expression {
  const { scope, lowering } = pass;
  const symbol = node.symbol;
  if (symbol?.kind !== SymbolKind.Variable) return node;
  if (symbol.role !== Role.Field) {
    if (symbol.declaringClass === scope.symbol || !lowering.undoes(Sugar.InnerClasses)) return node;
    lowering.build.at(node);
    return scope.local(symbol);
  }
  if (node.kind === Kind.Identifier && symbol.declaringClass === scope.symbol) return node;
  const written = node.kind === Kind.FieldAccess ? node.receiver : null;
  const host = hostFor(pass, symbol, written);
  if (host !== null && symbol.constant !== null) return inlined(pass, node, symbol);
  const isInherited = written === null && hasMember(symbol, scope.symbol);
  if (written === null && !isInherited && symbol.constant !== null) return inlined(pass, node, symbol);
  const receiver =
    written !== null ? lowerReceiver(pass, written) : isInherited ? null : outerReceiver(pass, node, symbol);
  if (host !== null) return viaAccessor(pass, node, host, symbol, receiver, written, [], update);
  const imported = node.kind === Kind.Identifier ? node.importedFrom : null;
  const site = receiver?.type ?? (isInherited ? scope.symbol : (imported ?? symbol.declaringClass)).erasure;
  const result = node.kind === Kind.Identifier && receiver !== null ? lowering.build.field(receiver, symbol) : node;
  if (result.kind === Kind.FieldAccess) result.receiver = present(receiver);
  result.type = node.type;
  result.qualifyingType = qualifyingType(symbol, site);
  return result;
}

/** A static field of an enclosing class, or an imported one, by its simple name. */
export function isForeignField({ scope }: Simplifier, node: Expression): boolean {
  const symbol = node.kind === Kind.Identifier ? variableOf(node) : null;
  return symbol?.role === Role.Field && symbol.declaringClass !== scope.symbol && !hasMember(symbol, scope.symbol);
}

/** Whether a store to `target` goes through an accessor. */
export function isHidden(pass: Simplifier, target: Expression): boolean {
  const bare = skipParentheses(target);
  const symbol = variableOf(bare);
  if (symbol === null || symbol.role !== Role.Field) return false;
  return hostFor(pass, symbol, bare.kind === Kind.FieldAccess ? bare.receiver : null) !== null;
}

/** An assignment or increment of a field that `isHidden`. */
export function lowerHiddenUpdate(pass: Simplifier, node: Update): Expression {
  const target = skipParentheses(node.kind === Kind.Unary ? node.operand : node.target);
  const call = lowerVariable(pass, target as Identifier | FieldAccess, node) as Call;
  if (node.kind === Kind.Unary) return call;
  const parameter = present(present(call.methodType).parameters.at(-1));
  const isConcatenation = node.kind === Kind.CompoundAssignment && !isPrimitive(node.leftType);
  let value = pass.convert(node.value, isConcatenation ? null : parameter);
  if (isConcatenation && isPrimitive(value.type)) {
    const type = value.type.name === "byte" || value.type.name === "short" ? INT : value.type;
    const toText = declaredMethod(pass.lowering.known.string.symbol, "valueOf", [type]);
    value = pass.lowering.build.atLatest(value).call(null, toText, [value]);
  }
  call.args = [...call.args, value];
  return call;
}

export function lowerCall(pass: Simplifier, node: Call): Expression {
  const { scope } = pass;
  const method = present(node.method);
  lowerArguments(pass, node);
  const written = node.receiver;
  pass.lowering.build.latest = node.start;
  const host = hostFor(pass, method, written);
  const isInherited = written === null && hasMember(method, scope.symbol);
  if (written !== null) node.receiver = lowerReceiver(pass, written);
  else if (!isInherited) node.receiver = outerReceiver(pass, node, method);
  if (host !== null) return viaAccessor(pass, node, host, method, node.receiver, written, node.args, null);
  const site =
    node.receiver?.type ?? (isInherited ? scope.symbol : (node.importedFrom ?? method.declaringClass)).erasure;
  node.qualifyingType = qualifyingType(method, site);
  if (site.kind !== TypeKind.Class) return node;
  // javac makes a new constant for each call of a method of `Object` on an interface, or of a merged method.
  const isOfObject = site.symbol.isInterface && method.declaringClass.special === Special.Object;
  if (isOfObject || node.hasMergedThrows) pass.lowering.quirks.setPoolCopy(node, pass.lowering.quirks.newPoolCopy());
  return node;
}

function hostFor(pass: Simplifier, member: Member, receiver: Expression | null): ClassSymbol | null {
  if (!(member.flags & (Flag.Private | Flag.Protected)) && receiver?.kind !== Kind.Super) return null;
  if (!pass.lowering.undoes(Sugar.InnerClasses)) return null;
  return pass.accessors.hostFor(pass.scope.symbol, member, receiver);
}

function lowerReceiver(pass: Simplifier, receiver: Expression): Expression {
  const { scope, lowering } = pass;
  if (receiver.kind !== Kind.Super) return isTypeName(receiver) ? receiver : pass.expression(receiver);
  if (!isQualifiedSuper(receiver) || !lowering.undoes(Sugar.InnerClasses)) return receiver;
  lowering.build.atStart(receiver);
  return scope.instance((cls: ClassSymbol): boolean => cls === receiver.symbol);
}

/** The enclosing instance that has a member which the source names without a receiver. */
function outerReceiver({ scope, lowering }: Simplifier, node: Expression, member: Member): Expression | null {
  lowering.build.at(node, node.kind === Kind.Call ? node.namePos : node.pos);
  if (member.flags & Flag.Static || !lowering.undoes(Sugar.InnerClasses)) return null;
  return scope.instance((cls: ClassSymbol): boolean => hasMember(member, cls));
}

function viaAccessor(
  pass: Simplifier,
  node: Expression,
  host: ClassSymbol,
  member: Member,
  receiver: Expression | null,
  written: Expression | null,
  args: readonly Expression[],
  update: Update | null,
): Call {
  const build = pass.lowering.build.at(node, node.kind === Kind.Call ? node.namePos : node.pos);
  const isSuper = written !== null && isQualifiedSuper(written) && host === written.symbol;
  const accessor = pass.accessors.accessor(host, member, update, isSuper);
  if (member.flags & Flag.Static) return build.call(receiver, accessor, args);
  return build.call(null, accessor, [
    receiver === null || receiver.kind === Kind.Super ? build.this(pass.scope.symbol) : receiver,
    ...args,
  ]);
}

/** Converts the arguments, and packs those of a variable-arity call into an array (JLS 15.12.4.2). */
function lowerArguments(pass: Simplifier, node: Call | ConstructorCall | New): void {
  const parameters = present(node.methodType).parameters;
  const element = node.varargsElement;
  const fixed = element === null ? node.args.length : parameters.length - 1;
  let args: Expression[] | null = null;
  for (let i = 0; i < node.args.length; i++) {
    const argument = pass.convert(node.args[i], i < fixed ? parameters[i] : element);
    if (argument === node.args[i]) continue;
    args ??= node.args.slice();
    args[i] = argument;
  }
  if (args !== null) node.args = args;
  // Without erasure, source has no way to create an array of a generic type.
  if (element === null || !pass.lowering.undoes(Sugar.Varargs) || erasure(element) !== element) return;
  pass.lowering.note?.("varargs", node, { element: element.toString(), count: node.args.length - fixed });
  // The position decides whose type annotations the array takes over.
  const array = pass.lowering.build.atLatest(node).arrayOf(new ArrayType(element), node.args.slice(fixed));
  node.args = [...node.args.slice(0, fixed), array];
  node.varargsElement = null;
}

export function lowerConstructorCall(pass: Simplifier, node: ConstructorCall): Expression {
  lowerArguments(pass, node);
  const qualifier = node.qualifier;
  if (pass.lowering.undoes(Sugar.InnerClasses)) node.qualifier = null;
  else if (qualifier !== null) node.qualifier = pass.expression(qualifier);
  completeArguments(pass, node, qualifier, pass.lowering.build.at(node).variables(pass.enumParameters));
  return node;
}

export function lowerNew(pass: Simplifier, node: New): Expression {
  const { lowering } = pass;
  const build = lowering.build;
  const { outer, body } = node;
  const constant = pass.enumConstant;
  const leading: Expression[] = [];
  if (constant !== null && present(node.method).declaringClass.flags & Flag.Enum) {
    leading.push(
      build.at(node).string(constant.name),
      build.int(enumConstants(constant.declaringClass).indexOf(constant)),
    );
  }
  lowerArguments(pass, node);
  if (lowering.undoes(Sugar.InnerClasses)) {
    node.outer = null;
    node.body = null;
  } else if (outer !== null) node.outer = pass.expression(outer);
  completeArguments(pass, node, outer, leading);
  if (body === null) return node;
  body.createdType = node.typeTree;
  pass.class(body);
  build.latest = node.typeTree.start;
  return node;
}

/** Adds what the descriptor has beyond the declared parameters. `leading` is an enum constant's name and ordinal. */
function completeArguments(
  pass: Simplifier,
  node: ConstructorCall | New,
  outer: Expression | null,
  leading: Expression[],
): void {
  const { lowering, scope } = pass;
  const build = lowering.build;
  const declared = present(node.method);
  const created = declared.declaringClass;
  const trailing: Expression[] = [];
  if (lowering.undoes(Sugar.InnerClasses)) {
    for (const variable of pass.captures.of(created)) {
      build.at(node);
      trailing.push(scope.local(variable));
    }
    if (lowering.undoes(Sugar.Enums) || !(created.flags & Flag.Enum))
      node.method = pass.accessors.constructorFor(scope.symbol, declared);
    if (node.method !== declared) trailing.push(build.null());
    const outerClass = outerInstanceClass(created);
    if (outer !== null) leading.push(build.nullChecked(pass.expression(outer)));
    else if (outerClass !== null) {
      build.atStart(node);
      leading.push(scope.enclosingInstanceFor(created, outerClass, node.kind === Kind.ConstructorCall));
    }
  }
  if (leading.length + trailing.length > 0) node.args = [...leading, ...node.args, ...trailing];
  node.methodType = lowering.members.descriptorOf(present(node.method));
}
