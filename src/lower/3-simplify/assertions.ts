// The `assert` statement (JLS 14.10).
//
//   assert n > 0 : n;  → if (!$assertionsDisabled && !(n > 0)) throw new AssertionError(n);

import { Flag } from "../../model/flags.ts";
import { type ClassSymbol, Role, VariableSymbol } from "../../model/symbols.ts";
import { BOOLEAN, INT, isPrimitive, type Type, TypeKind } from "../../model/types.ts";
import type { Assert, ClassDeclaration, Expression, Statement } from "../../syntax/tree.ts";
import { declaredMethod } from "../shared/lookup.ts";
import { type Lowering, prependMember, present } from "../shared/lowering.ts";
import { Sugar } from "../shared/sugar.ts";
import type { HelperClass } from "./helper-class.ts";

export class Assertions {
  private readonly flags: Map<ClassSymbol, VariableSymbol> = new Map();

  constructor(
    private readonly lowering: Lowering,
    private readonly helper: HelperClass,
  ) {}

  /** The condition has been lowered; `lowerDetail` lowers the message. */
  lower(current: ClassDeclaration, node: Assert, lowerDetail: (detail: Expression) => Expression): Statement {
    const { build, known } = this.lowering;
    build.atLatest(node.condition);
    if (node.condition.constant === true) return build.empty();
    const flag = this.flagFor(current);
    const args = node.detail === null ? [] : [lowerDetail(node.detail)];
    const parameters = args.map(({ type }: Expression): Type => {
      if (!isPrimitive(type)) return known.object;
      return type.kind === TypeKind.Byte || type.kind === TypeKind.Short ? INT : type;
    });
    build.atStart(node);
    const isEnabled = build.not(build.variable(flag));
    const hasFailed = node.condition.constant === false ? isEnabled : build.and(isEnabled, build.not(node.condition));
    this.lowering.note?.("assert", node, { flag: flag.name });
    return build.if(hasFailed, build.throwNew("java/lang/AssertionError", parameters, args));
  }

  /** An interface cannot have a hidden field, so it reads the helper's, once as it is initialized. */
  private flagFor(current: ClassDeclaration): VariableSymbol {
    const { build, known, top } = this.lowering;
    const isInterface = present(current.symbol).isInterface;
    // Nor may the constructor of what is still an enum read a static field of its class (JLS 8.9.2).
    const isEnum = present(current.symbol).flags & Flag.Enum && !this.lowering.undoes(Sugar.Enums);
    const holder = isInterface || isEnum ? this.helper.forAssertions() : current;
    const cls = present(holder.symbol);
    let flag = this.flags.get(cls);
    if (flag === undefined) {
      let name = "$assertionsDisabled";
      // A clash is reported instead, as javac does.
      while (!this.lowering.undoes(Sugar.Linkage) && cls.field(name) !== null) name += "$";
      flag = new VariableSymbol(Flag.Static | Flag.Final | Flag.Synthetic, name, BOOLEAN, Role.Field, cls);
      this.flags.set(cls, flag);
      build.atStart(holder);
      const query = declaredMethod(known.class.symbol, "desiredAssertionStatus");
      const status = build.call(build.classLiteral(present(top.symbol).erasure), query);
      prependMember(holder, build.declare(flag, build.not(status)));
      if (isInterface) {
        build.atStart(current);
        current.members = [
          build.staticInitializer([build.if(build.variable(flag), build.empty())]),
          ...current.members,
        ];
      }
    }
    return flag;
  }
}
