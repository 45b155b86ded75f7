// What can be told of a lambda before its body is attributed (JLS 15.27.2).

import { Flag } from "../../model/flags.ts";
import { ClassSymbol, Role, VariableSymbol } from "../../model/symbols.ts";
import { type ClassType, ERROR, PRIMITIVES, type Type, TypeKind } from "../../model/types.ts";
import type { ClassDeclaration, VariableDeclaration } from "../../syntax/tree/declarations.ts";
import { isStatementExpression, type Lambda, type MethodReference } from "../../syntax/tree/expressions.ts";
import { type Expression, isStatementPart, Kind, type Node, type TypeTree } from "../../syntax/tree/node.ts";
import type { Block, Case } from "../../syntax/tree/statements.ts";
import { forEachChild, walkTree } from "../../syntax/walk.ts";
import type { Env } from "../env.ts";
import { canCompleteNormally } from "../flow/reachability.ts";
import { constantValue } from "../statements/locals.ts";
import { needsPatterns } from "../statements/switches.ts";
import { resolveType } from "../type-names.ts";
import { attributeExpression } from "./attribute.ts";

/** What the body's form allows. */
export interface Shape {
  readonly isVoidCompatible: boolean;
  readonly isValueCompatible: boolean;
}

export function isExplicit({ parameters }: Lambda): boolean {
  return parameters.length === 0 || parameters[0].typeTree.kind !== Kind.InferredTypeTree;
}

/** The operand of each `return` or `yield`, in order; null where a `return` has none. */
function valuesIn(root: Node, kind: Kind.Return | Kind.Yield): (Expression | null)[] {
  const values: (Expression | null)[] = [];
  const visit = (node: Node): void => {
    if ((node.kind === Kind.Return || node.kind === Kind.Yield) && node.kind === kind) values.push(node.value);
    else if (isStatementPart(node)) forEachChild(node, visit);
  };
  forEachChild(root, visit);
  return values;
}

/** The lambdas and method references that the lambda may return. */
export function returnedFunctions({ body }: Lambda): (Lambda | MethodReference)[] {
  return body.kind === Kind.Block ? valuesIn(body, Kind.Return).flatMap(functionsIn) : functionsIn(body);
}

function functionsIn(tree: Expression | null): (Lambda | MethodReference)[] {
  switch (tree?.kind) {
    case Kind.Lambda:
    case Kind.MethodReference:
      return [tree];
    case Kind.Parenthesized:
      return functionsIn(tree.expression);
    case Kind.Conditional:
      return [tree.whenTrue, tree.whenFalse].flatMap(functionsIn);
    case Kind.SwitchExpression:
      return valuesIn(tree, Kind.Yield).flatMap(functionsIn);
    default:
      return [];
  }
}

/** `env` is null if the body is attributed already. */
export function shapeOf(lambda: Lambda, env: Env | null): Shape {
  const body = lambda.body;
  if (body.kind !== Kind.Block) return { isVoidCompatible: isStatementExpression(body), isValueCompatible: true };
  const values = valuesIn(body, Kind.Return);
  const isValueCompatible =
    !values.includes(null) &&
    (!canCompleteNormally(body.statements) || (env !== null && new Preview(env.copy()).neverEnds(lambda, body)));
  return { isVoidCompatible: values.every((value: Expression | null): boolean => value === null), isValueCompatible };
}

/**
 * `x -> { while (FOREVER) … }` cannot complete normally, whatever the type of `x`. To find that out, the names in
 * conditions and selectors are attributed ahead of the body, and then forgotten.
 */
class Preview {
  private readonly attributed: Node[] = [];

  constructor(private readonly env: Env) {}

  neverEnds(lambda: Lambda, body: Block): boolean {
    const log = this.env.checker.log;
    const mark = log.entries.length;
    for (const parameter of lambda.parameters) this.declare(parameter);
    this.visit(body);
    log.takeSince(mark);
    const completes = this.attributed.length === 0 || canCompleteNormally(body.statements);
    for (const node of this.attributed) if ("constant" in node && node.kind !== Kind.Literal) node.constant = null;
    return !completes;
  }

  private visit(node: Node): void {
    if (node.kind === Kind.VariableDeclaration) this.declare(node);
    if (node.kind === Kind.ClassDeclaration) this.declareClass(node);
    if (node.kind === Kind.VariableDeclaration || !isStatementPart(node)) return;
    const locals = this.env.locals;
    if (node.kind === Kind.SwitchStatement && node.cases.some(hasQualifiedLabel))
      node.hasPatterns = needsPatterns(this.attribute(node.selector));
    forEachChild(node, (child: Node): void => this.visit(child));
    if (node.kind === Kind.While || node.kind === Kind.Do || node.kind === Kind.For) this.attribute(node.condition);
    if (node.kind !== Kind.Case) this.env.locals = locals;
  }

  /** A stand-in that has only the supertypes, fields and member classes. */
  private declareClass(tree: ClassDeclaration): ClassSymbol {
    const { env } = this;
    const cls = new ClassSymbol(tree.name, tree.name, env.unit.package, env.unit.package);
    cls.rawFlags = Flag.Public;
    cls.rawSuperclass = env.checker.known.object;
    const named = [tree.superclass, ...tree.interfaces].filter(
      (name: TypeTree | null) => name?.kind === Kind.Identifier,
    );
    cls.rawInterfaces = named
      .map((name: TypeTree): Type => resolveType(env, name))
      .filter((type: Type): type is ClassType => type.kind === TypeKind.Class);
    env.declare(tree.name, cls);
    const locals = env.locals;
    for (const member of tree.members) {
      if (member.kind === Kind.ClassDeclaration) cls.addMemberClass(member.name, this.declareClass(member));
      if (member.kind !== Kind.VariableDeclaration) continue;
      const { type, constant } = this.declare(member, (tree.modifiers.flags & Flag.Interface) !== 0);
      const field = new VariableSymbol(Flag.Public | Flag.Static | Flag.Final, member.name, type, Role.Field, cls);
      field.rawConstant = constant;
      cls.addField(field);
    }
    env.locals = locals;
    return cls;
  }

  /** Only a constant gets a type. */
  private declare(
    { name, modifiers, typeTree, initializer }: VariableDeclaration,
    isFinal: boolean = false,
  ): VariableSymbol {
    const { env } = this;
    const variable = new VariableSymbol(Flag.Final, name, ERROR, Role.Local, env.checker.known.object.symbol);
    env.declare(name, variable);
    if (!(isFinal || modifiers.flags & Flag.Final) || initializer === null) return variable;
    const given = this.attribute(initializer);
    if (initializer.constant === null) return variable;
    variable.rawType = typeTree.kind === Kind.PrimitiveTypeTree ? (PRIMITIVES[typeTree.typeKind] ?? ERROR) : given;
    const isString = typeTree.kind === Kind.Identifier && typeTree.name === "String";
    if (isString || typeTree.kind === Kind.PrimitiveTypeTree || typeTree.kind === Kind.InferredTypeTree)
      variable.rawConstant = constantValue(initializer, variable.rawType);
    return variable;
  }

  /** Only what has the form of a constant expression (JLS 15.29), which declares nothing. */
  private attribute(tree: Expression | null): Type {
    if (tree === null) return ERROR;
    const parts: Node[] = [];
    walkTree(tree, (part: Node): boolean => parts.push(part) > 0);
    if (!parts.every(({ kind }: Node): boolean => CONSTANT_FORMS.includes(kind))) return ERROR;
    for (const part of parts) this.attributed.push(part);
    return attributeExpression(this.env, tree);
  }
}

const CONSTANT_FORMS: readonly Kind[] = [
  Kind.Literal,
  Kind.Identifier,
  Kind.FieldAccess,
  Kind.Parenthesized,
  Kind.Unary,
  Kind.Binary,
  Kind.Conditional,
  Kind.Cast,
  Kind.PrimitiveTypeTree,
];

function hasQualifiedLabel({ labels }: Case): boolean {
  return labels.some(({ kind }: Node): boolean => kind === Kind.FieldAccess);
}
