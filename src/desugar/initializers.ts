// Moves field initializers and initializer blocks to where they run (JLS 12.4.2, 12.5), as the code generator does.

import { isEnumConstant } from "../lower/3-simplify/enums.ts";
import { isSuperCall } from "../lower/3-simplify/inner-classes.ts";
import { copyNode } from "../lower/shared/copy.ts";
import { present } from "../lower/shared/lowering.ts";
import { Rewriter } from "../lower/shared/rewriter.ts";
import { Flag } from "../model/flags.ts";
import { isMemberOf } from "../model/members.ts";
import { type ClassSymbol, Role, SymbolKind, type VariableSymbol } from "../model/symbols.ts";
import { TypeKind } from "../model/types.ts";
import {
  type ClassDeclaration,
  type Expression,
  Kind,
  type MemberDeclaration,
  type MethodDeclaration,
  type Statement,
} from "../syntax/tree.ts";
import type { Draft } from "./draft.ts";
import { variablesDeclaredIn } from "./variable-names.ts";

/** Gives the local variables that have moved into constructors. */
export function moveInitializers(draft: Draft, tree: ClassDeclaration): Set<VariableSymbol> {
  const cls = present(tree.symbol);
  const moved = new Set<VariableSymbol>();
  if (!(cls.isInterface && draft.isLegal)) {
    const statements = takeInitializers(draft, tree, true);
    if (statements.length > 0) tree.members = [...tree.members, draft.build.at(tree).staticInitializer(statements)];
  }
  const constructors = tree.members.filter(
    (member: MemberDeclaration): member is MethodDeclaration =>
      member.kind === Kind.MethodDeclaration && (member.body?.statements.some(isSuperCall) ?? false),
  );
  // A class cannot be declared twice, so code that still holds one can go to one constructor only.
  if (constructors.length === 0 || (constructors.length > 1 && !draft.isFlattened)) return moved;
  const code = draft.build.staticInitializer(takeInitializers(draft, tree, false));
  for (const variable of variablesDeclaredIn(code)) moved.add(variable);
  for (const [index, method] of constructors.entries()) {
    const body = present(method.body);
    const copy = index === constructors.length - 1 ? code.body : copyNode(code.body);
    new FieldQualifier(draft, cls, variablesDeclaredIn(method)).block(copy);
    body.statements = body.statements.toSpliced(body.statements.findIndex(isSuperCall) + 1, 0, ...copy.statements);
  }
  return moved;
}

function takeInitializers(draft: Draft, tree: ClassDeclaration, isStatic: boolean): Statement[] {
  const statements: Statement[] = [];
  for (const member of tree.members) {
    if (member.kind === Kind.Initializer && member.isStatic === isStatic) statements.push(member.body);
    if (member.kind !== Kind.VariableDeclaration || member.initializer === null) continue;
    const field = present(member.symbol);
    if (((field.flags & Flag.Static) !== 0) !== isStatic || field.constant !== null) continue;
    if (draft.isLegal && (isEnumConstant(member) || precedesEnumConstants(field))) continue;
    const build = draft.build.at(member);
    const value = member.initializer;
    if (value.kind === Kind.NewArray && value.type.kind === TypeKind.Array) {
      value.elementType ??= build.typeTree(value.type.element);
    }
    const target = isStatic ? build.variable(field) : build.field(build.this(field.declaringClass), field);
    statements.push(build.statement(build.assign(target, value)));
    member.initializer = null;
  }
  tree.members = tree.members.filter(
    (member: MemberDeclaration): boolean => member.kind !== Kind.Initializer || member.isStatic !== isStatic,
  );
  return statements;
}

function precedesEnumConstants(field: VariableSymbol): boolean {
  return (field.flags & Flag.Synthetic) !== 0 && (field.declaringClass.flags & Flag.Enum) !== 0;
}

/** Qualifies the fields that a constructor's variables would hide. */
class FieldQualifier extends Rewriter {
  private readonly hiding: Set<string>;

  constructor(
    private readonly draft: Draft,
    private readonly cls: ClassSymbol,
    variables: ReadonlySet<VariableSymbol>,
  ) {
    super();
    this.hiding = new Set([...variables].map(String));
  }

  override expression(node: Expression): Expression {
    if (node.kind !== Kind.Identifier) return super.expression(node);
    const field = node.symbol;
    if (field?.kind !== SymbolKind.Variable || field.role !== Role.Field || !this.hiding.has(field.name)) return node;
    const build = this.draft.build.at(node);
    if (field.flags & Flag.Static)
      return build.typed(build.field(this.draft.typeName(field.declaringClass), field), node.type);
    let owner: ClassSymbol | null = this.cls;
    while (owner !== null && !isMemberOf(field, owner)) owner = owner.enclosingClass;
    if (owner === null) return node;
    const instance = build.this(owner);
    if (owner !== this.cls) instance.qualifier = this.draft.typeName(owner);
    return build.typed(build.field(instance, field), node.type);
  }
}
