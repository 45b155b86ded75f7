// Members that the decompiler adds to a class.

import { Flag } from "../../model/flags.ts";
import { isSubtype, isUncheckedException } from "../../model/subtyping.ts";
import { BOOLEAN, type Type } from "../../model/types.ts";
import * as Tree from "../../syntax/tree.ts";
import { ORIGIN_FIELD } from "../check/origins.ts";
import type { ClassModel } from "../classes/model.ts";
import { RETHROW } from "../ir/expressions.ts";
import { constantTree, numberLiteral, stringLiteral } from "./literals.ts";
import { typeTree } from "./types.ts";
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
  const { known, nest } = out;
  const name = (text: string): Tree.Identifier => new Tree.Identifier(0, text);
  const throwable = (): Tree.TypeTree => typeTree(out, known.throwable);
  const method = new Tree.MethodDeclaration(
    0,
    new Tree.Modifiers(0, nest.top.symbol.isInterface ? Flag.Static : Flag.Private | Flag.Static, []),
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
