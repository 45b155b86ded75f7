// Record classes (JLS 8.10): fields, accessors, the stores of a canonical constructor, and the methods of Object.
//
//   record P(int x) { P { check(x); } }
//   → final class P extends Record { private final int x; P(int x) { check(x); this.x = x; } int x() { return x; } … }

import { erasedSignature } from "../../model/erasure.ts";
import { Flag } from "../../model/flags.ts";
import type { MethodSymbol, VariableSymbol } from "../../model/symbols.ts";
import { MethodType, NO_TYPES } from "../../model/types.ts";
import { type BootstrapArgument, HandleKind } from "../../syntax/lowered.ts";
import {
  type ClassDeclaration,
  Kind,
  type MethodDeclaration,
  type Statement,
  type VariableDeclaration,
} from "../../syntax/tree.ts";
import { newParameter } from "../shared/builder.ts";
import { implicitMethods } from "../shared/implicit-members.ts";
import { declaredMethod } from "../shared/lookup.ts";
import { type Lowering, present } from "../shared/lowering.ts";

export function addRecordMembers(lowering: Lowering, tree: ClassDeclaration): void {
  const cls = present(tree.symbol);
  const fields = tree.components.map((component: VariableDeclaration): VariableSymbol => present(component.symbol));
  for (const member of tree.members) {
    if (member.kind === Kind.MethodDeclaration && storesImplicitly(present(member.symbol))) {
      storeComponents(lowering, member, fields);
    }
  }
  const accessors: MethodDeclaration[] = [];
  const others: MethodDeclaration[] = [];
  for (const method of implicitMethods(tree).last) {
    const field = method.type.parameters.length === 0 ? cls.field(method.name) : null;
    if (field !== null && fields.includes(field)) {
      const build = lowering.build.atStart(tree);
      accessors.push(build.method(method, [build.return(build.variable(field))]));
    } else others.push(objectMethod(lowering, tree, method, fields));
  }
  tree.members = [...tree.components, ...tree.members, ...accessors, ...others];
}

function storesImplicitly(method: MethodSymbol): boolean {
  return method.isConstructor && (method.flags & (Flag.CompactConstructor | Flag.Generated)) !== 0;
}

function storeComponents(lowering: Lowering, method: MethodDeclaration, fields: readonly VariableSymbol[]): void {
  const build = lowering.build.at(method);
  const body = present(method.body);
  const stores = fields.map((field: VariableSymbol, index: number): Statement => {
    const target = build.field(build.this(field.declaringClass), field);
    return build.statement(build.assign(target, build.variable(present(method.parameters[index].symbol))));
  });
  body.statements = body.statements.concat(stores);
}

/** `toString`, `hashCode` or `equals`, which `ObjectMethods` makes at run time. */
function objectMethod(
  lowering: Lowering,
  tree: ClassDeclaration,
  method: MethodSymbol,
  fields: readonly VariableSymbol[],
): MethodDeclaration {
  const { known } = lowering;
  const build = lowering.build.atStart(tree);
  const cls = method.declaringClass;
  const declared = erasedSignature(method);
  const parameters = declared.parameters.length > 0 ? [newParameter("o", known.object, cls, 0)] : [];
  const constants: BootstrapArgument[] = [
    { kind: "class", type: cls.erasure },
    { kind: "constant", type: known.string, value: fields.join(";") },
  ];
  for (const member of fields) {
    constants.push({ kind: "handle", handleKind: HandleKind.GetField, owner: cls.erasure, member });
  }
  const call = build.dynamicCall(
    declaredMethod(known.symbol("java/lang/runtime/ObjectMethods"), "bootstrap"),
    constants,
    method.name,
    new MethodType(NO_TYPES, [cls.erasure, ...declared.parameters], declared.result, NO_TYPES),
    [build.this(cls), ...build.variables(parameters)],
  );
  return build.method(method, [build.return(call)], parameters);
}
