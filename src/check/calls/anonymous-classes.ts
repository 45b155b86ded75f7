// Anonymous classes and their constructors (JLS 15.9.5.1).

import { fragment } from "../../diagnostics/diagnostic.ts";
import { Flag } from "../../model/flags.ts";
import type { KnownClasses } from "../../model/known.ts";
import { methodTypeIn } from "../../model/members.ts";
import { isCaptured } from "../../model/projection.ts";
import { containsError, mentions } from "../../model/substitution.ts";
import { isUncheckedException } from "../../model/subtyping.ts";
import { type ClassSymbol, CONSTRUCTOR_NAME, MethodSymbol, Part, Role, VariableSymbol } from "../../model/symbols.ts";
import { type ClassType, MethodType, type Type, TypeKind, VOID } from "../../model/types.ts";
import {
  Block,
  type ClassDeclaration,
  ConstructorCall,
  ExpressionStatement,
  Identifier,
  InferredTypeTree,
  isDiamond,
  Kind,
  MethodDeclaration,
  Modifiers,
  type New,
  NO_NODES,
  VariableDeclaration,
} from "../../syntax/tree.ts";
import { attributeAnonymousBody, enterAnonymousClass } from "../declarations/index.ts";
import type { Env } from "../env.ts";
import { isTypeAccessible, reportInaccessible } from "../lookup/access.ts";

/** `inherited` is the superclass's constructor; null after an error. */
export function attributeAnonymousClass(
  env: Env,
  tree: New,
  body: ClassDeclaration,
  supertype: ClassType,
  inherited: MethodSymbol | null,
): ClassSymbol {
  const log = env.checker.log;
  const base = supertype.symbol;
  if (!(base.flags & Flag.Enum) && base.flags & Flag.Final)
    log.error(
      tree.typeTree.kind === Kind.ParameterizedTypeTree ? tree.typeTree.base : tree.typeTree,
      "cant.inherit.from.final",
      base,
    );
  checkDenotable(env, tree, supertype);
  const cls = enterAnonymousClass(env, body, supertype);
  if (inherited !== null) {
    // A constructor from a class file gets the names of its parameters with its annotations.
    if (env.checker.settings.parameterNames) inherited.need(Part.Annotations);
    const declaration = declareConstructor(
      env.checker.known,
      tree,
      body.pos,
      cls,
      inherited,
      methodTypeIn(supertype, inherited),
    );
    body.members = [declaration, ...body.members];
    tree.method = declaration.symbol;
  }
  attributeAnonymousBody(env.checker, body, isDiamond(tree.typeTree));
  return cls;
}

/** The supertype must be one that a class file can state. */
function checkDenotable(env: Env, tree: New, supertype: ClassType): void {
  const log = env.checker.log;
  if (containsError(supertype)) return;
  if (tree.outer !== null && mentions(tree.outer.type, isUndenotable))
    log.error(tree.outer, "enclosing.class.type.non.denotable", tree.outer.type);
  else if (isDiamond(tree.typeTree) && mentions(supertype, isUndenotable)) {
    log.error(tree.typeTree, "cant.apply.diamond.1", supertype.symbol, fragment("diamond.invalid.arg", supertype));
  } else if (isDiamond(tree.typeTree)) {
    for (const argument of supertype.typeArguments) {
      if (argument.kind === TypeKind.Class && !isTypeAccessible(env, argument))
        reportInaccessible(env, tree, null, argument.symbol);
    }
  }
}

function isUndenotable(type: Type): boolean {
  return type.kind === TypeKind.Intersection || isCaptured(type);
}

/** The tree comes out attributed. */
function declareConstructor(
  known: KnownClasses,
  tree: New,
  pos: number,
  cls: ClassSymbol,
  inherited: MethodSymbol,
  type: MethodType,
): MethodDeclaration {
  const outerTypes = tree.outer === null ? [] : [tree.outer.type];
  const flags = Flag.Generated | (inherited.flags & Flag.Varargs) | (cls.flags & Flag.Enum ? Flag.Private : 0);
  const thrown = type.thrown.filter((exception: Type): boolean => !isUncheckedException(known, exception));
  const signature = new MethodType(type.typeParameters, [...outerTypes, ...type.parameters], VOID, thrown);
  const symbol = new MethodSymbol(flags, CONSTRUCTOR_NAME, signature, cls);
  symbol.pos = pos;
  symbol.parameters = signature.parameters.map((parameterType: Type, i: number): VariableSymbol => {
    const original: VariableSymbol | undefined = inherited.parameters[i - outerTypes.length];
    const parameterFlags = Flag.EffectivelyFinal | ((original?.flags ?? 0) & Flag.Final);
    const parameter = new VariableSymbol(
      parameterFlags,
      original?.name ?? (i < outerTypes.length ? "x0" : `arg${i - outerTypes.length}`),
      parameterType,
      Role.Parameter,
      cls,
    );
    parameter.pos = pos;
    return parameter;
  });
  cls.addMethod(symbol);
  const uses = symbol.parameters.map((parameter: VariableSymbol): Identifier => {
    const use = new Identifier(pos, parameter.name);
    use.symbol = parameter;
    use.type = parameter.type;
    return use;
  });
  const call = new ConstructorCall(
    pos,
    true,
    tree.outer === null ? null : uses[0],
    NO_NODES,
    pos,
    uses.slice(outerTypes.length),
  );
  call.method = inherited;
  call.methodType = type;
  call.type = VOID;
  call.isImplicit = true;
  const block = new Block(pos, [new ExpressionStatement(pos, call)]);
  block.end = pos + 1;
  const parameters = symbol.parameters.map(declarationOf);
  const declaration = new MethodDeclaration(
    pos,
    new Modifiers(pos, flags, NO_NODES),
    NO_NODES,
    null,
    CONSTRUCTOR_NAME,
    parameters,
    NO_NODES,
    block,
  );
  declaration.symbol = symbol;
  return declaration;
}

function declarationOf(parameter: VariableSymbol): VariableDeclaration {
  const pos = parameter.pos;
  const typeTree = new InferredTypeTree(pos, false);
  typeTree.type = parameter.type;
  const declaration = new VariableDeclaration(
    pos,
    new Modifiers(pos, parameter.flags & Flag.Final, NO_NODES),
    typeTree,
    parameter.name,
    null,
  );
  declaration.symbol = parameter;
  return declaration;
}
