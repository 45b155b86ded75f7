// A switch on an enum runs on ordinals. An enum of another top-level class may change without this one being compiled
// again, so its ordinals go through a `$SwitchMap$…` array that is filled at run time.
//
//   switch (day) { case MONDAY: … }
//   → switch (A$1.$SwitchMap$DayOfWeek[day.ordinal()]) { case 1: … }

import { Flag } from "../../model/flags.ts";
import { type ClassSymbol, Role, VariableSymbol } from "../../model/symbols.ts";
import { ArrayType, INT } from "../../model/types.ts";
import { type Expression, Kind, NO_NODES, type Statement, type Switch } from "../../syntax/tree.ts";
import { newLocal, variableOf } from "../shared/builder.ts";
import { isEnumClass } from "../shared/implicit-members.ts";
import { declaredMethod } from "../shared/lookup.ts";
import { type Lowering, prependMember, present } from "../shared/lowering.ts";
import { enumConstants } from "./enums.ts";
import type { HelperClass } from "./helper-class.ts";

interface SwitchMap {
  readonly field: VariableSymbol;
  readonly firstUse: Switch;
  /** Each is numbered by its place here, from 1. */
  readonly constants: VariableSymbol[];
}

export class EnumSwitches {
  private readonly maps: Map<ClassSymbol, SwitchMap> = new Map();

  constructor(
    private readonly lowering: Lowering,
    private readonly helper: HelperClass,
  ) {}

  lower(node: Switch, enumClass: ClassSymbol, user: ClassSymbol): void {
    const build = this.lowering.build.atStart(node);
    // `enum E { A { void f() { switch (this) { … } } } }`: in the body of a constant, javac always uses the array.
    const isInConstant = user.flags & Flag.Enum && !isEnumClass(user);
    const map =
      enumClass.outermostClass === this.lowering.top.symbol && !isInConstant ? null : this.mapOf(enumClass, node);
    const constants = map?.constants ?? enumConstants(enumClass);
    const ordinal = this.ordinalOf(node.selector);
    node.selector = map === null ? ordinal : build.element(build.variable(map.field), ordinal);
    for (const clause of node.cases) {
      const label = clause.labels[0];
      if (label.kind === Kind.DefaultLabel) continue;
      const constant = present(variableOf(label as Expression));
      if (!constants.includes(constant)) constants.push(constant);
      clause.labels = [build.int(constants.indexOf(constant) + (map === null ? 0 : 1))];
    }
    this.lowering.note?.("enum-switch", node, { enum: enumClass.toString(), map: map?.field.name ?? "" });
  }

  /** Adds the maps to the helper class. */
  finish(): void {
    for (const [enumClass, map] of this.maps) {
      const build = this.lowering.build.atStart(map.firstUse);
      const holder = this.lowering.treeOf(map.field.declaringClass);
      const stores = map.constants.map((constant: VariableSymbol, index: number): Statement => {
        const slot = build.element(build.variable(map.field), this.ordinalOf(build.variable(constant)));
        const missing = newLocal("ex", build.known.type("java/lang/NoSuchFieldError"), present(holder.symbol), 0);
        const store = build.statement(build.assign(slot, build.int(index + 1)));
        return build.try(build.block([store]), build.catch(missing, NO_NODES));
      });
      holder.members = [build.staticInitializer(stores), ...holder.members];
      const count = build.arrayLength(build.call(null, declaredMethod(enumClass, "values", [])));
      prependMember(holder, build.declare(map.field, build.arrayOfLength(new ArrayType(INT), count)));
    }
  }

  private ordinalOf(value: Expression): Expression {
    const call = this.lowering.build.call(value, declaredMethod(this.lowering.known.enum.symbol, "ordinal"));
    call.qualifyingType = value.type;
    return call;
  }

  private mapOf(enumClass: ClassSymbol, use: Switch): SwitchMap {
    let map = this.maps.get(enumClass);
    if (map === undefined) {
      const name = `$SwitchMap$${enumClass.binaryName.replaceAll("/", "$")}`;
      const flags = Flag.Static | Flag.Final | Flag.Synthetic;
      const field = new VariableSymbol(flags, name, new ArrayType(INT), Role.Field, present(this.helper.get().symbol));
      map = { field, firstUse: use, constants: [] };
      this.maps.set(enumClass, map);
    }
    return map;
  }
}
