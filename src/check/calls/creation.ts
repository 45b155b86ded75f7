// Class instance creation expressions (JLS 15.9).

import { type Fragment, fragment } from "../../diagnostics/diagnostic.ts";
import { erasure } from "../../model/erasure.ts";
import { Flag } from "../../model/flags.ts";
import { allTypeArguments, substituteMethod } from "../../model/substitution.ts";
import { type ClassSymbol, CONSTRUCTOR_NAME, type MethodSymbol } from "../../model/symbols.ts";
import {
  type ClassType,
  classType,
  ERROR,
  MethodType,
  NO_TYPES,
  OuterOfVariable,
  type Type,
  TypeKind,
  VOID,
} from "../../model/types.ts";
import { Feature, hasFeature } from "../../syntax/features.ts";
import type { Expression } from "../../syntax/tree/node.ts";
import { isDiamond, Kind, type New, type TypeTree } from "../../syntax/tree.ts";
import type { Span } from "../../text/source-file.ts";
import { noteUse, resolveTypeAnnotations, validateType } from "../declarations/index.ts";
import type { Env } from "../env.ts";
import { attributeExpression } from "../expressions/attribute.ts";
import { checkEnclosingInstance } from "../expressions/self.ts";
import { isWeakHolderMember, lintIdentityArguments } from "../lint/identity.ts";
import { chooseMemberType, memberTypesOf } from "../lookup/types.ts";
import { reportUnresolved } from "../lookup/unresolved.ts";
import { applyArguments, checkObject, memberTypeIn, outerIn, resolveType } from "../type-names.ts";
import { attributeAnonymousClass } from "./anonymous-classes.ts";
import { prepareArguments, resolveTypeArguments } from "./arguments.ts";
import type { Demand } from "./demands.ts";
import { Invocation } from "./invocations.ts";
import type { Operand } from "./operands.ts";
import { recoverOperands, reportFailedCall, selectMethod } from "./overload-errors.ts";
import { type Choice, Query } from "./overloads.ts";

class Creation extends Invocation {
  constructor(
    private readonly creation: New,
    query: Query,
    choice: Choice,
    /** Null for a diamond, whose class type is the inferred result. */
    private readonly type: ClassType | null,
  ) {
    super(creation, query, choice);
  }

  protected override resultOf(type: MethodType): Type {
    return this.type ?? type.result;
  }

  override fail(demand: Demand, reason: Fragment): boolean {
    if (this.type !== null) return super.fail(demand, reason);
    return demand.fail(
      this.creation.typeTree,
      fragment("cant.apply.diamond", this.choice.method.declaringClass, reason),
    );
  }

  protected override failAfterInference(argument: Span, reason: Fragment): void {
    if (this.type === null) this.fail(this.query.env.checker.assignment, reason);
    else super.failAfterInference(argument, reason);
  }

  protected override recordProvisional(type: MethodType): void {
    this.creation.methodType = type;
  }

  protected override record(type: MethodType, varargsElement: Type | null): Type {
    const tree = this.creation;
    tree.methodType = new MethodType(NO_TYPES, type.parameters, VOID, type.thrown);
    tree.varargsElement = varargsElement;
    tree.type = this.resultOf(type);
    if (this.type !== null) return tree.type;
    tree.typeTree.type = tree.type;
    if (tree.type.kind === TypeKind.Class && tree.args.length > 0 && isWeakHolderMember(this.choice.method))
      lintIdentityArguments(this.query.env.checker, tree.typeTree, tree.type);
    if (tree.body !== null && tree.type.kind === TypeKind.Class) {
      const env = this.query.env;

      tree.type = attributeAnonymousClass(env, tree, tree.body, tree.type, this.choice.method).type;
    }
    return tree.type;
  }
}

/** Null if the type does not depend on a target, and so is already set. */
export function prepareCreation(outerEnv: Env, tree: New): Operand | null {
  const hasDiamond = isDiamond(tree.typeTree);
  // The body of an anonymous class with a diamond is attributed after inference, when the scope may have moved on.
  const env = hasDiamond && tree.body !== null ? outerEnv.copy() : outerEnv;
  const type = createdType(env, tree, hasDiamond);
  const operands = prepareArguments(env, tree.args);
  const query = new Query(env, type, resolveTypeArguments(env, tree.typeArguments), operands);
  tree.type = ERROR;
  env.checker.finder.place = tree;
  if (type.kind !== TypeKind.Class || !checkInstantiable(env, tree, type.symbol)) return giveUp(tree, query);
  const cls = type.symbol;
  query.viaSuper = tree.body !== null;
  if (hasDiamond) query.typeOf = (method: MethodSymbol): MethodType => diamondType(type, method);
  const candidates = (cls.isInterface ? env.checker.known.object.symbol : cls).methodsNamed(CONSTRUCTOR_NAME);
  const choice = selectMethod(query, tree, candidates);
  if (choice === null) {
    const diamond = hasDiamond ? cls : null;
    reportFailedCall(query, {
      at: tree,
      name: cls.name,
      candidates,
      diamond,
    });
    if (!hasDiamond && tree.body !== null) attributeAnonymousClass(env, tree, tree.body, type, null);
    return null;
  }
  tree.method = choice.method;
  noteUse(env, tree, choice.method);
  if (hasDiamond) return new Creation(tree, query, choice, null);
  const created = tree.body === null ? type : attributeAnonymousClass(env, tree, tree.body, type, choice.method).type;
  new Creation(tree, query, choice, created).completeAlone();
  return null;
}

function giveUp(tree: New, query: Query): null {
  recoverOperands(query);
  if (query.site?.kind === TypeKind.Class && !query.site.symbol.isInterface && !isDiamond(tree.typeTree))
    tree.type = query.site;
  // The body may have errors of its own.
  if (tree.body !== null && query.site?.kind !== TypeKind.Class) {
    attributeAnonymousClass(query.env, tree, tree.body, query.env.checker.known.object, null);
  }
  return null;
}

/** JLS 15.9.3: the constructor as a generic method that returns the class type. */
export function diamondType(type: ClassType, method: MethodSymbol): MethodType {
  const cls = type.symbol;
  const own = method.type;
  const generic = new MethodType(
    cls.typeParameters.concat(own.typeParameters),
    own.parameters,
    classType(cls, cls.typeParameters, type.outer instanceof OuterOfVariable ? type.outer : cls.type.outer),
    own.thrown,
  );
  const declaredOuter = cls.type.outer;
  if (declaredOuter === null || declaredOuter === type.outer || type.outer instanceof OuterOfVariable) return generic;
  const formals = allTypeArguments(declaredOuter);
  return substituteMethod(generic, formals, type.outer === null ? formals.map(erasure) : allTypeArguments(type.outer));
}

function createdType(env: Env, tree: New, hasDiamond: boolean): Type {
  const log = env.checker.log;
  if (env.enumConstant === tree && env.cls !== null && tree.typeTree.kind === Kind.Identifier) {
    // The enum's name could be hidden by one of its members.
    tree.typeTree.symbol = env.cls;
    tree.typeTree.type = env.cls.type;
    return env.cls.type;
  }
  const type = tree.outer === null ? resolveType(env, tree.typeTree) : resolveQualified(env, tree.typeTree, tree.outer);
  if (type.kind === TypeKind.Error) return type;
  if (type.kind !== TypeKind.Class) {
    log.error(tree.typeTree, "type.found.req", type, "a class or interface");
    return ERROR;
  }
  if (hasDiamond && !checkDiamond(env, tree, type.symbol)) return ERROR;
  if (!hasDiamond && !checkNoWildcards(env, tree.typeTree, type)) return ERROR;
  validateType(env, tree.typeTree, !hasDiamond);
  if (tree.outer === null) checkEnclosingInstance(env, tree, type.symbol, false);
  else if (type.symbol.flags & Flag.Static && !(type.symbol.isInterface && tree.body !== null))
    log.error(tree.outer, "qualified.new.of.static.class", type.symbol);
  return type;
}

export function checkNoWildcards(env: Env, at: Span, type: ClassType): boolean {
  const wildcard = type.typeArguments.find((argument: Type): boolean => argument.kind === TypeKind.Wildcard);
  if (wildcard !== undefined)
    env.checker.log.error(at, "type.found.req", wildcard, "a type argument that is not a wildcard");
  return wildcard === undefined;
}

function checkDiamond(env: Env, tree: New, cls: ClassSymbol): boolean {
  const checker = env.checker;
  if (tree.body !== null && !hasFeature(checker.settings, Feature.DiamondWithAnonymous)) {
    checker.log.error(tree.typeTree, "cant.apply.diamond.1", cls, fragment("diamond.and.anon.class"));
  }
  const problem =
    cls.typeParameters.length === 0
      ? "diamond.non.generic"
      : tree.typeArguments.length > 0
        ? "diamond.and.explicit.params"
        : null;
  if (problem !== null) checker.log.error(tree.typeTree, "cant.apply.diamond.1", cls, fragment(problem, cls));
  return problem === null;
}

/** The type must be well-formed as a member of the type of `outer`. */
function resolveQualified(env: Env, tree: TypeTree, outer: Expression): Type {
  const log = env.checker.log;
  const site = checkObject(env, outer, attributeExpression(env, outer));
  // javac names no member of an intersection.
  if (site.kind === TypeKind.Intersection) log.error(tree, "unexpected.type", "class or package", "value");
  const type = resolveInner(env, tree, site.kind === TypeKind.Intersection ? ERROR : site);
  if (type.kind !== TypeKind.Class || site.kind !== TypeKind.Class) return type;
  if (site !== site.symbol.erasure && type.typeArguments.length < type.symbol.typeParameters.length)
    log.error(tree, "improperly.formed.type.param.missing", type.symbol);
  else if (isDiamond(tree) && type.outer === null && type.symbol.type.outer !== null)
    log.error(tree, "improperly.formed.type.inner.raw.param", type.symbol);
  return type;
}

/** In `outer.new Inner()`, the name is looked up in the type of `outer`. */
function resolveInner(env: Env, tree: TypeTree, site: Type, at: Span = tree): Type {
  tree.type = ERROR;
  if (tree.kind === Kind.AnnotatedTypeTree) {
    tree.type = resolveInner(env, tree.underlying, site);
    resolveTypeAnnotations(env, tree.annotations);
  } else if (tree.kind === Kind.ParameterizedTypeTree) {
    const base = resolveInner(env, tree.base, site, at);
    if (base.kind === TypeKind.Class) tree.type = applyArguments(env, tree, base.symbol, outerIn(site, base.symbol));
  } else if (tree.kind === Kind.Identifier && site.kind !== TypeKind.Error) {
    const candidates = memberTypesOf(site, tree.name);
    if (candidates.length === 0) {
      reportUnresolved(env, at, { kind: "class", name: tree.name, site });
      return ERROR;
    }
    const cls = chooseMemberType(env, tree, candidates, site);
    tree.symbol = cls;
    noteUse(env, tree, cls);
    tree.type = memberTypeIn(site, cls);
  }
  return tree.type;
}

function checkInstantiable(env: Env, tree: New, cls: ClassSymbol): boolean {
  const log = env.checker.log;
  if (cls.flags & Flag.Enum) {
    const isConstant = env.enumConstant === tree;
    if (!isConstant) log.error(tree, "enum.cant.be.instantiated");
    if (!isConstant) return false;
  }
  if (tree.body === null) {
    if (!(cls.flags & (Flag.Abstract | Flag.Interface))) return true;
    log.error(tree, "abstract.cant.be.instantiated", cls);
    return false;
  }
  if (!cls.isInterface) return true;
  if (tree.args.length > 0) log.error(tree.args[0], "anon.class.impl.intf.no.args");
  if (tree.typeArguments.length > 0) log.error(tree.typeArguments[0], "anon.class.impl.intf.no.typeargs");
  if (tree.outer !== null) log.error(tree.outer, "anon.class.impl.intf.no.qual.for.new");
  return tree.args.length === 0;
}
