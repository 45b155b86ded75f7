// The `access$…` methods through which a nested class reaches what the JVM would refuse it: private members before
// nestmates (release 11), protected members of another package that an enclosing class inherits, and `Outer.super`.
//
//   class A { private int x; class B { void f() { x += 2; } } }
//   → class A { private int x; static int access$012(A x0, int x1) { return x0.x += x1; } }
//     class A$B { void f() { A.access$012(this$0, 2); } }

import { Op } from "../../classfile/opcodes.ts";
import { erasedSignature, erasure } from "../../model/erasure.ts";
import { Flag } from "../../model/flags.ts";
import { isSubclass } from "../../model/supertypes.ts";
import {
  type ClassSymbol,
  CONSTRUCTOR_NAME,
  MethodSymbol,
  SymbolKind,
  type VariableSymbol,
} from "../../model/symbols.ts";
import { BOOLEAN, INT, isReference, MethodType, NO_TYPES, type Type, TypeKind, VOID } from "../../model/types.ts";
import type { Super } from "../../syntax/tree.ts";
import {
  type Assignment,
  type CompoundAssignment,
  type Expression,
  isDecrement,
  isPostfixOperator,
  isShiftOperator,
  Kind,
  type Statement,
  type Unary,
} from "../../syntax/tree.ts";
import { newParameter } from "../shared/builder.ts";
import { type Lowering, layoutOf, present } from "../shared/lowering.ts";
import { intOpcodeOf, opcodeOffset } from "../shared/opcodes.ts";
import { isInLocalClass } from "../shared/queries.ts";
import { Sugar } from "../shared/sugar.ts";
import type { HelperClass } from "./helper-class.ts";
import { qualifyingType } from "./qualifying-types.ts";

type Accessed = MethodSymbol | VariableSymbol;
/** What is done to a field, other than reading it. */
export type Update = Assignment | CompoundAssignment | Unary;

interface Accessor {
  readonly symbol: MethodSymbol;
  readonly code: number;
  readonly update: Update | null;
}

interface AccessedMember {
  readonly member: Accessed;
  readonly number: number;
  readonly accessors: Accessor[];
}

export class Accessors {
  private readonly accessed: AccessedMember[] = [];
  private readonly byMember: Map<Accessed, AccessedMember> = new Map();

  constructor(
    private readonly lowering: Lowering,
    private readonly helper: HelperClass,
  ) {}

  /** The class that must reach `member` on behalf of `current`, or null if `current` can do it. */
  hostFor(current: ClassSymbol, member: Accessed, receiver: Expression | null): ClassSymbol | null {
    const owner = member.declaringClass;
    if (member.flags & Flag.Private && owner !== current && this.lowering.settings.target < 11) return owner;
    if (receiver !== null && isQualifiedSuper(receiver)) return receiver.symbol;
    if (!(member.flags & Flag.Protected) || owner.package === current.package) return null;
    const site = member.flags & Flag.Static || receiver === null || receiver.kind === Kind.Super ? null : receiver.type;
    if (site !== null && site.kind !== TypeKind.Class) return null;
    for (let cls: ClassSymbol | null = current; cls !== null; cls = cls.enclosingClass) {
      if (isSubclass(cls, owner) && (site === null || isSubclass(site.symbol, cls)))
        return cls === current ? null : cls;
    }
    return null;
  }

  /** The accessor takes the receiver, if there is one, and then the arguments or the value to store. */
  accessor(host: ClassSymbol, member: Accessed, update: Update | null, isSuper: boolean): MethodSymbol {
    const code = accessorSuffix(update) + (isSuper ? 1 : 0);
    // `modCount + modCount`, inherited by the outer class, gets two accessors: only the host's own members share one.
    const entry = (host === member.declaringClass ? this.byMember.get(member) : undefined) ?? this.register(member);
    const existing = entry.accessors.find((accessor: Accessor): boolean => accessor.code === code);
    if (existing !== undefined) return existing.symbol;
    const declared =
      member.kind === SymbolKind.Method
        ? erasedSignature(member)
        : new MethodType(NO_TYPES, this.operandTypes(member, update), erasure(member.type), NO_TYPES);
    const parameters = member.flags & Flag.Static ? declared.parameters : [host.erasure, ...declared.parameters];
    const symbol = new MethodSymbol(
      Flag.Static | Flag.Synthetic | (host.isInterface ? Flag.Public : 0),
      `access$${entry.number}${String(code).padStart(2, "0")}`,
      new MethodType(NO_TYPES, parameters, declared.result, declared.thrown),
      host,
    );
    return this.add(entry, { symbol, code, update });
  }

  /** The constructor to call instead of a private one; it takes a further `null`. */
  constructorFor(current: ClassSymbol, method: MethodSymbol): MethodSymbol {
    const owner = method.declaringClass;
    if (!(method.flags & Flag.Private) || owner === current || this.lowering.settings.target >= 11) return method;
    if (isInLocalClass(owner)) {
      this.lowering.members.open(method);
      return method;
    }
    const existing = this.byMember.get(method);
    if (existing !== undefined) return existing.accessors[0].symbol;
    const { parameters, thrown } = this.lowering.members.descriptorOf(method);
    const type = new MethodType(NO_TYPES, [...parameters, this.helper.tag().erasure], VOID, thrown);
    const symbol = new MethodSymbol(Flag.Synthetic, CONSTRUCTOR_NAME, type, owner);
    return this.add(this.register(method), { symbol, code: 0, update: null });
  }

  /** Writes the bodies. */
  finish(): void {
    for (const { member, accessors } of this.accessed) {
      for (const accessor of accessors.sort((a: Accessor, b: Accessor): number => a.code - b.code)) {
        const host = this.lowering.treeOf(accessor.symbol.declaringClass);
        const build = this.lowering.build.at(host);
        host.members = [build.method(accessor.symbol, [this.body(member, accessor)]), ...host.members];
      }
    }
  }

  private register(member: Accessed): AccessedMember {
    const entry = { member, number: this.accessed.length, accessors: [] };
    this.accessed.push(entry);
    this.byMember.set(member, entry);
    return entry;
  }

  private add(entry: AccessedMember, accessor: Accessor): MethodSymbol {
    const symbol = accessor.symbol;
    const host = this.lowering.treeOf(symbol.declaringClass);
    symbol.parameters = symbol.type.parameters.map(
      (type: Type, index: number): VariableSymbol => newParameter(`x${index}`, type, symbol.declaringClass, 0),
    );
    entry.accessors.push(accessor);
    layoutOf(host).members.push(symbol);
    this.lowering.note?.("accessor", host, { accessor: symbol.toString(), member: entry.member.toString() });
    return symbol;
  }

  private operandTypes(field: VariableSymbol, update: Update | null): readonly Type[] {
    if (update === null || update.kind === Kind.Unary) return NO_TYPES;
    if (update.kind === Kind.Assignment) return [erasure(field.type)];
    if (isReference(update.leftType)) return [this.lowering.known.object];
    return [update.rightType === BOOLEAN && this.lowering.undoes(Sugar.Linkage) ? INT : update.rightType];
  }

  private body(member: Accessed, { symbol, code, update }: Accessor): Statement {
    const build = this.lowering.build;
    const host = symbol.declaringClass;
    const args = build.variables(symbol.parameters);
    if (member.kind === SymbolKind.Method && member.isConstructor) {
      return build.statement(build.alternateConstructorCall(member, args.slice(0, -1)));
    }
    const instance = member.flags & Flag.Static ? null : present(args.shift());
    const receiver = instance !== null && code % 2 === 1 ? build.super(host) : instance;
    // A static member that is reached through `super` is named as its own class's.
    const qualifier =
      receiver === null && code % 2 === 1 ? null : qualifyingType(member, receiver?.type ?? host.erasure);
    if (member.kind === SymbolKind.Method) {
      const call = build.call(receiver, member, args);
      call.qualifyingType = qualifier;
      return build.finish(call, call.type);
    }
    const field = receiver === null ? build.variable(member) : build.field(receiver, member);
    field.qualifyingType = qualifier;
    if (update === null) return build.return(field);
    if (update.kind === Kind.Assignment) return build.return(build.assign(field, args[0]));
    if (update.kind === Kind.Unary) return build.return(build.unary(update.operator, field, update.operandType));
    // javac applies the operator for `int` to a `boolean`.
    const leftType = update.leftType === BOOLEAN ? args[0].type : update.leftType;
    return build.return(build.compound(update.operator, field, args[0], leftType, update.rightType));
  }
}

/** `C.super` for a class `C`. javac goes through an accessor even if `C` is the current class. */
export function isQualifiedSuper(receiver: Expression): receiver is Super & { qualifier: Expression } {
  if (receiver.kind !== Kind.Super || receiver.qualifier === null) return false;
  return receiver.type.kind === TypeKind.Class && !receiver.type.symbol.isInterface;
}

const CONCATENATION_CODE = 84;
const LONG_DISTANCE_OFFSET = 13;

/** The last digits of an accessor's name, which say what it does: `x` 00, `x = e` 02, `++x` 04, `x--` 10, `x += e` 12. */
function accessorSuffix(update: Update | null): number {
  if (update === null) return 0;
  if (update.kind === Kind.Assignment) return 2;
  if (update.kind === Kind.Unary)
    return (isPostfixOperator(update.operator) ? 8 : 4) + (isDecrement(update.operator) ? 2 : 0);
  if (isReference(update.leftType)) return CONCATENATION_CODE;
  const isShift = isShiftOperator(update.operator);
  const offset = intOpcodeOf(update.operator) - Op.iadd + opcodeOffset(update.leftType);
  return 12 + 2 * (offset + (isShift && update.rightType.kind === TypeKind.Long ? LONG_DISTANCE_OFFSET : 0));
}
