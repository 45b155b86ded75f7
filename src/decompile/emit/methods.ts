// Writes methods and constructors (JLS 8.4, 8.8). One that has no form in Java gets its bytecode and a body that throws.

import { readAnnotationDefault, TypeTarget } from "../../classfile/annotations.ts";
import { ClassFormatError } from "../../classfile/errors.ts";
import { type Instruction, jumpTargets, type Label } from "../../classfile/instructions.ts";
import { Flag } from "../../model/flags.ts";
import { isObject } from "../../model/subtyping.ts";
import { componentsOf } from "../../model/supertypes.ts";
import type { MethodSymbol } from "../../model/symbols.ts";
import { BOOLEAN, type MethodType, NO_TYPES, type Type, TypeKind, type TypeVariable } from "../../model/types.ts";
import * as Tree from "../../syntax/tree.ts";
import { instructionKey } from "../check/instruction-key.ts";
import { isWithinLocalClass } from "../classes/added-members.ts";
import { type Body, bareParameters } from "../classes/bodies.ts";
import { type MethodPlan, reasonOf } from "../classes/class-plan.ts";
import type { MethodModel } from "../classes/model.ts";
import { type Expr, Variable, zeroOf } from "../ir/expressions.ts";
import type { Stmt } from "../ir/statements.ts";
import { anyExpression, completes, forEachExpression } from "../ir/walk.ts";
import { STAND_IN_MESSAGE } from "../stand-ins.ts";
import { descriptorOfType } from "../typing/locals.ts";
import { Annotated, elementValue } from "./annotations.ts";
import { methodTypeOf } from "./calls.ts";
import { cast, convert } from "./conversions.ts";
import { declaredSignature } from "./creations.ts";
import { numberLiteral, stringLiteral } from "./literals.ts";
import { isOverriding } from "./overrides.ts";
import { statements } from "./statements.ts";
import { typeTree, writable } from "./types.ts";
import { suggestNames } from "./variable-names.ts";
import type { Place, Writer } from "./writer.ts";

const METHOD_FLAGS: number =
  Flag.Access | Flag.Static | Flag.Final | Flag.Synchronized | Flag.Native | Flag.Abstract | Flag.Strict;

export function typeParameters(
  out: Writer,
  variables: readonly TypeVariable[],
  annotated: Annotated,
  isOfMethod: boolean,
): Tree.TypeParameter[] {
  const shift = isOfMethod ? 1 : 0;
  return variables.map((variable: TypeVariable, i: number): Tree.TypeParameter => {
    const components = componentsOf(variable.upperBound);
    const [first] = components;
    const offset = first.kind === TypeKind.Class && first.symbol.isInterface ? 1 : 0;
    const bounds = components.map(
      (bound: Type, j: number): Tree.TypeTree =>
        typeTree(out, bound, annotated.onType(TypeTarget.ClassTypeParameterBound + shift, [i, j + offset])),
    );
    const isImplied = bounds.length === 1 && isObject(first) && bounds[0].kind !== Tree.Kind.AnnotatedTypeTree;
    return new Tree.TypeParameter(
      0,
      annotated.onType(TypeTarget.ClassTypeParameter + shift, [i])?.get("") ?? [],
      variable.name,
      isImplied ? [] : bounds,
    );
  });
}

/** The place for writing code that came from `body`. */
export function codePlace(out: Writer, body: Body, code: Stmt[] = body.statements): Partial<Place> {
  const reserved = new Set(out.place.reserved);
  let hasUnnamed = body.parameters.some((parameter: Variable): boolean => parameter.name === null);
  forEachExpression(code, (expr: Expr): void => {
    if (expr.kind !== "local") return;
    const { name } = expr.variable.original;
    if (name === null) hasUnnamed = true;
    else reserved.add(name);
  });
  if (hasUnnamed) suggestNames(body, code);
  for (const { name } of body.parameters) if (name !== null) reserved.add(name);
  return {
    method: body.method.key,
    reserved,
    breakable: null,
    loop: null,
    writeYield: null,
    writeResult: null,
    thrown: NO_TYPES,
  };
}

function listing(method: MethodModel): string[] {
  try {
    const code = method.code;
    const lines = (code?.instructions ?? []).map((it: Instruction): string => {
      const slot = it.kind === "local" || it.kind === "increment" ? [it.local] : [];
      const targets = jumpTargets(it).map((label: Label): string => `-> ${label.offset}`);
      return `${String(it.offset).padStart(5)}: ${[instructionKey(it).trim(), ...slot, ...targets].join(" ")}`;
    });
    for (const { start, end, handler, catchType } of code?.handlers ?? []) {
      lines.push(`catch ${catchType ?? "any"} from ${start.offset} to ${end.offset} -> ${handler.offset}`);
    }
    return lines;
  } catch (error: unknown) {
    if (error instanceof ClassFormatError) return [];
    throw error;
  }
}

/** The call of a constructor that one which only throws still needs in order to compile. */
function standInSuperCall(out: Writer, method: MethodModel): Tree.Statement[] {
  const superclass = method.owner.symbol.superclass;
  const all =
    method.owner.isEnum || superclass === null
      ? []
      : superclass.symbol.methodsNamed("<init>").filter((it: { flags: number }): boolean => !(it.flags & Flag.Private));
  if (
    all.length === 0 ||
    superclass === null ||
    all.some((it: MethodSymbol): boolean => it.type.parameters.length === 0)
  )
    return [];
  const args = declaredSignature(out, superclass, all[0], null).parameters.map(
    (type: Type): Tree.Expression => cast(out, convert(out, zeroOf(descriptorOfType(type)), type), writable(out, type)),
  );
  return [superCall(args)];
}

function superCall(args: Tree.Expression[]): Tree.Statement {
  return new Tree.ExpressionStatement(0, new Tree.ConstructorCall(0, true, null, [], 0, args));
}

export function failedBody(out: Writer, method: MethodModel, reason: string): Tree.Block {
  out.failures.set(method.key, reason);
  const exception = typeTree(out, out.known.type("java/lang/UnsupportedOperationException"));
  const thrown = new Tree.Throw(0, new Tree.New(0, null, [], exception, [stringLiteral(out, STAND_IN_MESSAGE)], null));
  // An initializer must be able to complete normally.
  const statement = method.name === "<clinit>" ? new Tree.If(0, numberLiteral(out, BOOLEAN, 1), thrown, null) : thrown;
  const body = new Tree.Block(0, [...(method.isConstructor ? standInSuperCall(out, method) : []), statement]);
  if (!out.nest.resting.has(method.key))
    out.comments.set(body, { inside: [`Not decompiled: ${reason}.`, ...listing(method)] });
  return body;
}

function isImplicitSuperCall(statement: Tree.Statement | undefined): boolean {
  const call = statement?.kind === Tree.Kind.ExpressionStatement ? statement.expression : null;
  return (
    call?.kind === Tree.Kind.ConstructorCall &&
    call.isSuper &&
    call.qualifier === null &&
    call.args.length + call.typeArguments.length === 0
  );
}

/** Such a constructor has lost its call as dead code, and an implicit one would run first. */
function throwsBeforeSuper({ method, statements: code }: Body): boolean {
  if (!method.isConstructor || method.owner.symbol.superclass === null || completes(code)) return false;
  return !method.owner.isEnum && !anyExpression(code, (expr: Expr): boolean => expr.kind === "construct");
}

function bodyOf(out: Writer, plan: MethodPlan, type: MethodType): Tree.Block | null {
  const { method } = plan;
  if (!("statements" in plan)) return plan.failure === null ? null : failedBody(out, method, plan.failure);
  const writeResult = (value: Expr): Tree.Expression => convert(out, value, type.result);
  try {
    const write = (): Tree.Statement[] => statements(out, plan.statements);
    const code = out.refining((): Tree.Statement[] =>
      out.scoped((): Tree.Statement[] => out.at({ writeResult, thrown: type.thrown }, write)),
    );
    if (throwsBeforeSuper(plan)) {
      const thrown = new Tree.If(0, numberLiteral(out, BOOLEAN, 1), new Tree.Block(0, code), null);
      return new Tree.Block(0, [thrown, standInSuperCall(out, method)[0] ?? superCall([])]);
    }
    return new Tree.Block(0, isImplicitSuperCall(code[0]) ? code.slice(1) : code);
  } catch (error: unknown) {
    return failedBody(out, method, reasonOf(error));
  }
}

function parametersOf(plan: MethodPlan, count: number): Variable[] {
  if ("statements" in plan) return plan.parameters;
  const all = bareParameters(plan.method, (type: string): Variable => new Variable(type, -1));
  const leading = plan.method.isConstructor ? plan.method.owner.addedParameters.leading : 0;
  return all.slice(leading, leading + count);
}

function flagsOf(method: MethodModel): number {
  const flags = method.member.accessFlags & METHOD_FLAGS;
  if (method.owner.isEnum && method.isConstructor) return flags & ~Flag.Private;
  if (!method.owner.symbol.isInterface) return flags;
  const isDefault = (flags & (Flag.Abstract | Flag.Static | Flag.Private)) === 0;
  return (flags & ~(Flag.Public | Flag.Abstract)) | (isDefault ? Flag.Default : 0);
}

function receiverOf(out: Writer, method: MethodModel, annotated: Annotated): Tree.ReceiverParameter | null {
  const annotations = annotated.onType(TypeTarget.Receiver, []);
  const cls = method.isConstructor ? method.owner.symbol.enclosingClass : method.owner.symbol;
  if (annotations === undefined || cls === null) return null;
  const name = new Tree.This(0, method.isConstructor ? new Tree.Identifier(0, cls.name) : null);
  return {
    declaration: new Tree.VariableDeclaration(
      0,
      new Tree.Modifiers(0, 0, []),
      typeTree(out, cls.type, annotations),
      "this",
      null,
    ),
    name,
  };
}

function declare(out: Writer, plan: MethodPlan, type: MethodType): Tree.MethodDeclaration {
  const { method } = plan;
  const { file } = method.owner;
  const annotated = new Annotated(out, file, method.member.attributes);
  const variables = parametersOf(plan, type.parameters.length);
  const parameters = variables.map((variable: Variable, i: number): Tree.VariableDeclaration => {
    const own = type.parameters[i] ?? out.program.typeOf(variable.type);
    const annotations = annotated.ofParameter(i, variables.length);
    const isVarargs =
      i === variables.length - 1 && (method.member.accessFlags & Flag.Varargs) !== 0 && own.kind === TypeKind.Array;
    const modifiers = new Tree.Modifiers(
      0,
      (isVarargs ? Flag.Varargs : 0) | (variable.isFinal ? Flag.Final : 0),
      annotated.trees(annotations),
    );
    const tree = typeTree(out, own, annotated.onType(TypeTarget.FormalParameter, [i], annotations));
    return new Tree.VariableDeclaration(
      0,
      modifiers,
      tree,
      out.declare(variable, own, method.name === "main" && own.kind === TypeKind.Array ? "args" : null),
      null,
    );
  });
  const { own } = annotated;
  const result = method.isConstructor ? null : typeTree(out, type.result, annotated.onType(TypeTarget.Return, [], own));
  const thrown = type.thrown.map(
    (it: Type, i: number): Tree.TypeTree => typeTree(out, it, annotated.onType(TypeTarget.Throws, [i])),
  );
  const onConstructed = method.isConstructor
    ? [...(annotated.onType(TypeTarget.Return, [], own)?.values() ?? [])].flat()
    : [];
  const marks = isOverriding(method)
    ? [new Tree.Annotation(0, typeTree(out, out.known.type("java/lang/Override")), [])]
    : [];
  const modifiers = new Tree.Modifiers(0, flagsOf(method), [...marks, ...annotated.trees(own), ...onConstructed]);
  const variablesTrees = typeParameters(out, type.typeParameters, annotated, true);
  const tree = new Tree.MethodDeclaration(
    0,
    modifiers,
    variablesTrees,
    result,
    method.name,
    parameters,
    thrown,
    bodyOf(out, plan, type),
  );
  const defaultValue = file.attribute("AnnotationDefault", method.member.attributes);
  if (defaultValue !== undefined) tree.defaultValue = elementValue(out, file, readAnnotationDefault(defaultValue));
  tree.receiver = receiverOf(out, method, annotated);
  return tree;
}

/** Nothing outside its body depends on what is in it. */
function isHost({ name, isSynthetic, owner }: MethodModel): boolean {
  return name[0] !== "<" && !isSynthetic && !isWithinLocalClass(owner.symbol);
}

export function methodDeclaration(out: Writer, plan: MethodPlan): Tree.MethodDeclaration {
  const { method } = plan;
  const { symbol } = method;
  const cls = method.owner.symbol;
  const type =
    symbol === null
      ? methodTypeOf(out, method.descriptor)
      : method.isConstructor
        ? declaredSignature(out, cls.type, symbol, method.descriptor)
        : symbol.type;
  const typeVariables = [...out.place.typeVariables, ...type.typeParameters];
  const place = {
    ...("statements" in plan ? codePlace(out, plan) : {}),
    typeVariables,
    host: out.place.host ?? (isHost(method) ? method.key : null),
    laterFields: Number.POSITIVE_INFINITY,
  };
  if (out.classes.length === 1) out.labels.clear();
  const tree = out.scoped(
    (): Tree.MethodDeclaration => out.at(place, (): Tree.MethodDeclaration => declare(out, plan, type)),
  );
  out.origins.set(tree, { method: method.key, at: -1 });
  return tree;
}
