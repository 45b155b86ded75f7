// Java cannot name a library's synthetic methods, and other languages call them: Kotlin fills in default arguments through
// `replace$default`. The decompiler adds a method of its own that makes such a call through a method handle.

import type { Member } from "../../classfile/class-file.ts";
import type { MemberReference } from "../../classfile/constant-pool.ts";
import { Flag } from "../../model/flags.ts";
import { supertypeTable } from "../../model/supertypes.ts";
import type { ClassSymbol } from "../../model/symbols.ts";
import { identifierText } from "../../syntax/printer/lexical.ts";
import { isSynthetic, type Program } from "../program.ts";

/** The name of the added method, if the member is a library's static method that is synthetic or has no Java name; else null. */
export function standInFor(program: Program, { owner, name, descriptor }: MemberReference): string | null {
  const isUnspeakable = identifierText(name) !== name;
  if (!(isUnspeakable || name.includes("$")) || owner[0] === "[" || program.inputs.has(owner)) return null;
  const declaresIt = ({ binaryName }: ClassSymbol): boolean => {
    const file = program.fileOf(binaryName);
    const isIt = (it: Member): boolean =>
      file?.pool.utf8(it.nameIndex) === name &&
      file.pool.utf8(it.descriptorIndex) === descriptor &&
      (isUnspeakable || isSynthetic(file, it)) &&
      (it.accessFlags & Flag.Static) !== 0;
    return file?.methods.some(isIt) ?? false;
  };
  return [...supertypeTable(program.classNamed(owner)).keys()].some(declaresIt)
    ? `${owner.replace(/.*\//, "").replace(/\W/g, "$")}$${name.replace(/\W/g, "$")}`
    : null;
}
