// Bridge methods (JLS 15.12.4.5): where overriding in the language is not overriding in the JVM, because the erased
// descriptors differ, and where a public class inherits a public method from a class that is not public.
//
//   class A implements Supplier<String> { public String get() { … } }
//   → class A implements Supplier { public String get() { … }  public Object get() { return this.get(); } }

import { erasedSignature } from "../../model/erasure.ts";
import { Flag } from "../../model/flags.ts";
import { isInheritedIn } from "../../model/members.ts";
import { findImplementation } from "../../model/overriding.ts";
import { isSameType, isSameTypes, isSubtype } from "../../model/subtyping.ts";
import { isSubclass } from "../../model/supertypes.ts";
import { type ClassSymbol, MethodSymbol, Part, SymbolKind, type VariableSymbol } from "../../model/symbols.ts";
import { isReference, type Type, TypeKind } from "../../model/types.ts";
import type { ClassDeclaration, Expression, MethodDeclaration } from "../../syntax/tree.ts";
import { Kind } from "../../syntax/tree.ts";
import { newParameter, type TreeBuilder } from "../shared/builder.ts";
import { appendMembers, type Lowering, present } from "../shared/lowering.ts";
import type { MemberTable } from "../shared/member-table.ts";
import type { MethodTrees } from "../shared/sugar.ts";

export interface Bridge {
  readonly symbol: MethodSymbol;
  readonly target: MethodSymbol;
}

export function addBridges(lowering: Lowering, tree: ClassDeclaration, methodTrees: MethodTrees | null): void {
  const bridges = new BridgeSearch(lowering.members, present(tree.symbol)).run();
  if (bridges.length === 0) return;
  const build = lowering.build.atStart(tree);
  for (const { symbol, target } of bridges) {
    lowering.note?.("bridge", tree, { bridge: `${symbol.type.result} ${symbol}`, target: target.toString() });
    const declared = methodTrees?.get(target) ?? tree.members.find((member) => member.symbol === target);
    if (declared?.kind === Kind.MethodDeclaration) lowering.members.bridgedTrees.set(symbol, declared);
  }
  appendMembers(
    tree,
    bridges.map((bridge: Bridge): MethodDeclaration => bridgeMethod(build, bridge)),
  );
}

/** Those of a source class are derived from its symbols, because another thread may be the one that compiles it. */
export function bridgesOf(table: MemberTable, cls: ClassSymbol): readonly MethodSymbol[] {
  if (cls.sourceFile === null) {
    cls.need(Part.Members);
    return cls.bridges;
  }
  if (!table.bridges.has(cls)) new BridgeSearch(table, cls).run();
  return present(table.bridges.get(cls));
}

export function hasSameDescriptor(a: MethodSymbol, b: MethodSymbol): boolean {
  const first = erasedSignature(a);
  const second = erasedSignature(b);
  return isSameType(first.result, second.result) && isSameTypes(first.parameters, second.parameters);
}

class BridgeSearch {
  private readonly found: Bridge[] = [];
  private readonly symbols: MethodSymbol[] = [];
  private readonly visited: Set<ClassSymbol> = new Set();

  private extendsOuter = false;

  constructor(
    private readonly table: MemberTable,
    private readonly origin: ClassSymbol,
  ) {
    for (let outer = origin.enclosingClass; outer !== null; outer = outer.enclosingClass) {
      this.extendsOuter ||= !outer.isInterface && isSubclass(origin, outer);
    }
  }

  run(): Bridge[] {
    const origin = this.origin;
    this.table.bridges.set(origin, this.symbols);
    for (let type = origin.superclass; type !== null; type = type.symbol.superclass) this.search(type.symbol);
    for (const type of origin.interfaces) this.search(type.symbol);
    return this.found;
  }

  /** For `interface I<T> { T a(); T b(); }` the bridge `b` comes first: members last to first, then superinterfaces. */
  private search(owner: ClassSymbol): void {
    if (this.visited.has(owner)) return;
    this.visited.add(owner);
    const origin = this.origin;
    const superclass = present(origin.superclass);
    const isNewlyPublic = (origin.flags & ~owner.flags & Flag.Public) !== 0 && !owner.isInterface;
    // What the superclass inherits too, it has already bridged, unless this class or its type arguments change things.
    const isSettled =
      origin.isInterface || (isSubclass(superclass.symbol, owner) && !isNewlyPublic && !this.extendsOuter);
    const mayMerge = superclass.typeArguments.length > 0;
    // A compiled superclass may be older than a default method of its interface.
    const mayBeStale = superclass.symbol.sourceFile === null && owner.isInterface && !origin.isInterface;
    const members = owner.members;
    for (let i = members.length - 1; i >= 0; i--) {
      const method = members[i];
      if (method.kind !== SymbolKind.Method || method.flags & (Flag.Static | Flag.Private)) continue;
      const mayChange =
        !isSettled ||
        (mayMerge && method.flags & (Flag.Abstract | Flag.Default)) ||
        (mayBeStale && method.flags & Flag.Default);
      if ((mayChange || origin.methodsNamed(method.name).length > 0) && !method.isConstructor) {
        this.consider(method, isNewlyPublic);
      }
    }
    for (const type of owner.interfaces) this.search(type.symbol);
  }

  private consider(method: MethodSymbol, isNewlyPublic: boolean): void {
    if (!isInheritedIn(method, this.origin)) return;
    const target = findImplementation(method, this.origin);
    if (target === null) return;
    if (target === method) {
      if (!isNewlyPublic || (method.flags & (Flag.Public | Flag.Abstract | Flag.Final)) !== Flag.Public) return;
    } else if (hasSameDescriptor(method, target) || !returnsEnough(target, method)) return;
    if (!this.isLinked(method, target)) this.add(method, target);
  }

  /** Whether the JVM already sends calls of `method` to a class no further up than that of `target`. */
  private isLinked(method: MethodSymbol, target: MethodSymbol): boolean {
    const isMatch = (other: MethodSymbol): boolean =>
      other !== method && other.name === method.name && hasSameDescriptor(other, method);
    for (let cls: ClassSymbol | undefined = this.origin; cls !== undefined; cls = cls.superclass?.symbol) {
      // `class A implements I<String> { … class B extends A {} }`: `B` gets the bridges of `A` again.
      const hasBridge = !encloses(cls, this.origin) && bridgesOf(this.table, cls).some(isMatch);
      if (hasBridge || cls.methodsNamed(method.name).some(isMatch)) return true;
      if (cls === target.declaringClass) break;
    }
    return false;
  }

  private add(method: MethodSymbol, target: MethodSymbol): void {
    const origin = this.origin;
    const type = erasedSignature(method);

    const flags = (target.flags & Flag.Access) | Flag.Synthetic | Flag.Bridge;
    const symbol = new MethodSymbol(flags | (origin.isInterface ? Flag.Default : 0), method.name, type, origin);
    this.symbols.push(symbol);
    this.found.push({ symbol, target });
  }
}

function encloses(outer: ClassSymbol, inner: ClassSymbol): boolean {
  const next = inner.enclosingClass;
  return next !== null && (next === outer || encloses(outer, next));
}

/** An inherited abstract method may have a wider result than the method that it seems to implement. */
function returnsEnough(target: MethodSymbol, method: MethodSymbol): boolean {
  if (!(target.flags & Flag.Abstract) || isSubclass(target.declaringClass, method.declaringClass)) return true;
  const result = erasedSignature(target).result;
  return target.type.result.kind === TypeKind.Variable || isSubtype(result, erasedSignature(method).result);
}

function bridgeMethod(build: TreeBuilder, { symbol, target }: Bridge): MethodDeclaration {
  const origin = symbol.declaringClass;
  // This also completes the parameters of a method from a class file.
  symbol.rawAnnotations = target.annotations;
  symbol.parameters = symbol.type.parameters.map((type: Type, index: number): VariableSymbol => {
    const declared: VariableSymbol | undefined = target.parameters[index];
    if (declared === undefined) return newParameter(`x${index}`, type, origin, 0);
    const parameter = newParameter(declared.name, type, origin, Flag.Synthetic | (declared.flags & Flag.Final));
    parameter.rawAnnotations = declared.annotations;
    return parameter;
  });
  const coerce = (value: Expression, type: Type): Expression =>
    !isReference(type) || isSubtype(value.type, type) ? value : build.cast(type, value);
  const args = erasedSignature(target).parameters.map(
    (type: Type, index: number): Expression => coerce(build.variable(symbol.parameters[index]), type),
  );
  const call = build.call(target.declaringClass === origin ? build.this(origin) : build.super(origin), target, args);
  const method = build.method(symbol, [build.finish(coerce(call, symbol.type.result), symbol.type.result)]);
  method.bridged = target;
  return method;
}
