// Members that the decompiler adds to a class.

import type { MemberReference } from "../../classfile/constant-pool.ts";
import { Flag } from "../../model/flags.ts";
import { isSubtype, isUncheckedException } from "../../model/subtyping.ts";
import { BOOLEAN, type Type, VOID } from "../../model/types.ts";
import * as Tree from "../../syntax/tree.ts";
import { ORIGIN_FIELD } from "../check/origins.ts";
import { standInFor } from "../classes/hidden-calls.ts";
import type { ClassModel } from "../classes/model.ts";
import { RETHROW } from "../ir/expressions.ts";
import { methodTypeOf } from "./calls.ts";
import { classLiteral, constantTree, numberLiteral, stringLiteral } from "./literals.ts";
import { qualifierTree, typeTree } from "./types.ts";
import { declaration } from "./variables.ts";
import { typed, type Writer } from "./writer.ts";

export function originField(out: Writer, cls: ClassModel): Tree.MemberDeclaration {
  const type = out.classNames.nameOf(out.known.string.symbol, out, false);
  return declaration(type, ORIGIN_FIELD, stringLiteral(out, cls.name), Flag.Static | Flag.Final);
}

/** The operand of `throw rethrow$(e);`. */
export function rethrown(out: Writer, exception: Tree.Expression): Tree.Expression {
  out.needsRethrow = true;
  return typed(new Tree.Call(0, null, [], RETHROW, 0, [exception]), out.known.runtimeException);
}

/** `static <T extends Throwable> RuntimeException rethrow$(Throwable e) throws T { throw (T) e; }` */
export function rethrowMethod(out: Writer): Tree.MemberDeclaration {
  const { known } = out;
  const name = (text: string): Tree.Identifier => new Tree.Identifier(0, text);
  const throwable = (): Tree.TypeTree => typeTree(out, known.throwable);
  const method = new Tree.MethodDeclaration(
    0,
    helperModifiers(out),
    [new Tree.TypeParameter(0, [], "T$", [throwable()])],
    typeTree(out, known.runtimeException),
    RETHROW,
    [declaration(throwable(), "e", null)],
    [name("T$")],
    new Tree.Block(0, [new Tree.Throw(0, new Tree.Cast(0, name("T$"), name("e")))]),
  );
  out.comments.set(method, { before: ["Not in the class file: throws any exception without declaring it."] });
  return method;
}

/** `if (false) throw (IOException) null;` has no code, and lets a `try` catch what it does not seem to throw (JLS 11.2.3). */
export function pretendedThrows(out: Writer, caught: readonly Type[]): Tree.Statement[] {
  const { known } = out;
  return caught
    .filter((type: Type): boolean => !isUncheckedException(known, type) && !isSubtype(known.runtimeException, type))
    .map((type: Type): Tree.Statement => {
      const thrown = new Tree.Cast(0, typeTree(out, type), constantTree(out, { kind: "null" }));
      return new Tree.If(0, numberLiteral(out, BOOLEAN, 0), new Tree.Throw(0, thrown), null);
    });
}

/** `static String StringsKt$trim$default(…) { try { return (String) lookup().findStatic(…).invoke(…); } catch … }` */
export function hiddenCallMethod(out: Writer, member: MemberReference): Tree.MemberDeclaration {
  const { known, nest, program } = out;
  const { parameters, result } = methodTypeOf(out, member.descriptor);
  const name = (text: string): Tree.Identifier => new Tree.Identifier(0, text);
  const call = (receiver: Tree.Expression, method: string, ...args: Tree.Expression[]): Tree.Expression =>
    new Tree.Call(0, receiver, [], method, 0, args);
  const invokeClass = (simple: string): Tree.Expression =>
    qualifierTree(out, known.symbol(`java/lang/invoke/${simple}`));
  const loader = call(classLiteral(out, nest.top.symbol.erasure), "getClassLoader");
  const type = call(
    invokeClass("MethodType"),
    "fromMethodDescriptorString",
    stringLiteral(out, member.descriptor),
    loader,
  );
  const owner = classLiteral(out, program.typeNamed(member.owner));
  const handle = call(
    call(invokeClass("MethodHandles"), "lookup"),
    "findStatic",
    owner,
    stringLiteral(out, member.name),
    type,
  );
  const invocation = call(
    call(handle, "asFixedArity"),
    "invoke",
    ...parameters.map((_: Type, i: number): Tree.Expression => name(`p${i}`)),
  );
  const statement =
    result === VOID
      ? new Tree.ExpressionStatement(0, invocation)
      : new Tree.Return(0, new Tree.Cast(0, typeTree(out, result), invocation));
  const handler = new Tree.Catch(
    0,
    declaration(typeTree(out, known.throwable), "e", null),
    new Tree.Block(0, [new Tree.Throw(0, rethrown(out, name("e")))]),
  );
  const method = new Tree.MethodDeclaration(
    0,
    helperModifiers(out),
    [],
    typeTree(out, result),
    standInFor(program, member) ?? member.name,
    parameters.map((it: Type, i: number): Tree.VariableDeclaration => declaration(typeTree(out, it), `p${i}`, null)),
    [],
    new Tree.Block(0, [new Tree.Try(0, [], new Tree.Block(0, [statement]), [handler], null)]),
  );
  out.comments.set(method, { before: ["Not in the class file: calls a synthetic method, which Java cannot name."] });
  return method;
}

function helperModifiers({ nest }: Writer): Tree.Modifiers {
  return new Tree.Modifiers(0, nest.top.symbol.isInterface ? Flag.Static : Flag.Private | Flag.Static, []);
}
