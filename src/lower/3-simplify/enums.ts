// Enum classes (JLS 8.9): the name and ordinal that constructors pass on, `$VALUES`, `values` and `valueOf`.
//
//   enum E { A }
//   → final class E extends Enum { static final E A = new E("A", 0); private static final E[] $VALUES = $values(); … }

import { Flag } from "../../model/flags.ts";
import { type ClassSymbol, MethodSymbol, Role, SymbolKind, VariableSymbol } from "../../model/symbols.ts";
import { ArrayType, INT, MethodType, NO_TYPES } from "../../model/types.ts";
import { type ClassDeclaration, Kind, type MemberDeclaration, type VariableDeclaration } from "../../syntax/tree.ts";
import { newParameter } from "../shared/builder.ts";
import { implicitMethods } from "../shared/implicit-members.ts";
import { declaredMethod } from "../shared/lookup.ts";
import { type Lowering, layoutOf, present } from "../shared/lowering.ts";

export function enumParameters(lowering: Lowering, cls: ClassSymbol): VariableSymbol[] {
  return [
    newParameter("$enum$name", lowering.known.string, cls, Flag.Synthetic),
    newParameter("$enum$ordinal", INT, cls, Flag.Synthetic),
  ];
}

export function isEnumConstant(member: MemberDeclaration): member is VariableDeclaration {
  return member.kind === Kind.VariableDeclaration && (present(member.symbol).flags & Flag.Enum) !== 0;
}

/** In order of declaration. */
export function enumConstants(cls: ClassSymbol): VariableSymbol[] {
  return cls.members.filter(
    (member: MethodSymbol | VariableSymbol): member is VariableSymbol =>
      member.kind === SymbolKind.Variable && (member.flags & Flag.Enum) !== 0,
  );
}

export function addEnumMembers(lowering: Lowering, tree: ClassDeclaration): void {
  const { known } = lowering;
  const build = lowering.build.atStart(tree);
  const cls = present(tree.symbol);
  const constants = tree.members.filter(isEnumConstant);
  const arrayType = new ArrayType(cls.erasure);
  const hidden = Flag.Private | Flag.Static | Flag.Synthetic;

  let fieldName = "$VALUES";
  while (cls.field(fieldName) !== null || cls.methodsNamed(fieldName).length > 0) fieldName += "$";
  let makerName = "$values";
  while (cls.field(makerName) !== null || cls.methodsNamed(makerName).length > 0) makerName += "$";
  const field = new VariableSymbol(hidden | Flag.Final, fieldName, arrayType, Role.Field, cls);
  const maker = new MethodSymbol(hidden, makerName, new MethodType(NO_TYPES, NO_TYPES, arrayType, NO_TYPES), cls);
  layoutOf(tree).members.push(maker, field);

  const [values, valueOfName] = implicitMethods(tree).first;
  const name = newParameter("name", known.string, cls, Flag.Mandated);
  const copy = build.call(build.variable(field), declaredMethod(known.object.symbol, "clone"));
  const found = build.call(build.typeTree(known.enum), declaredMethod(known.enum.symbol, "valueOf"), [
    build.classLiteral(cls.erasure),
    build.variable(name),
  ]);
  tree.members = [
    ...constants,
    build.method(maker, [build.return(build.arrayOf(arrayType, build.variables(enumConstants(cls))))]),
    build.declare(field, build.call(null, maker)),
    build.method(values, [build.return(build.cast(arrayType, copy))]),
    build.method(valueOfName, [build.return(build.cast(cls.erasure, found))], [name]),
    ...tree.members.filter((member: MemberDeclaration): boolean => !isEnumConstant(member)),
  ];
}
