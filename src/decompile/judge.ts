// Tells, of two versions of some classes, which differences do not change what they do.

import { readIndex } from "../classfile/attributes.ts";
import type { Member } from "../classfile/class-file.ts";
import { ConstantResolver } from "../classfile/constants.ts";
import type { ClassFile } from "../classfile/reader.ts";
import { Flag } from "../model/flags.ts";
import { type Comparison, compareClasses, Match } from "./check/compare.ts";
import { constantKey } from "./check/instruction-key.ts";
import { type LibrarySetup, openLibraries } from "./libraries.ts";
import { isSynthetic, Program } from "./program.ts";

/** `helper`: a member or class that only one compiler writes, and that counts as a part of the methods that use it. */
export type Likeness = "equivalent" | "alike" | "helper";

/** The check reads these in place of their calls, or knows what they do. */
const HELPERS: RegExp = /^(?:access\$\d+|\$values|class\$|\$SWITCH_TABLE\$.*|<init>)$/;
const ACC_SUPER: number = 0x20;

function keyOf({ pool, name }: ClassFile, { nameIndex, descriptorIndex }: Member): string {
  return `${name}.${pool.utf8(nameIndex)}${pool.utf8(descriptorIndex)}`;
}

/** What a source says of the class and its fields. An anonymous class is `final` with some compilers. */
function headerOf(file: ClassFile): string {
  const constants = new ConstantResolver(file);
  const fields = file.fields
    .filter((field: Member): boolean => !isSynthetic(file, field))
    .map((field: Member): string => {
      const value = file.attribute("ConstantValue", field.attributes);
      return `${field.accessFlags} ${keyOf(file, field)} ${value && constantKey(constants.constant(readIndex(value)))}`;
    });
  const ignored = ACC_SUPER | (/\$\d+$/.test(file.name) ? Flag.Final : 0);
  const interfaces = file.interfaces.map((index: number): string => file.pool.className(index));
  return JSON.stringify([file.accessFlags & ~ignored, file.superName, interfaces, fields.sort()]);
}

/** It holds only the tables of switches, or marks the constructors that stand in for private ones. */
function isHelperClass(file: ClassFile): boolean {
  const isMade = (file.accessFlags & Flag.Synthetic) !== 0 || file.attribute("Synthetic") !== undefined;
  const isTable = ({ nameIndex }: Member): boolean => file.pool.utf8(nameIndex).startsWith("$SwitchMap$");
  return isMade && /\$\d+$/.test(file.name) && file.fields.every(isTable) && file.methods.length <= 1;
}

export class Judge {
  private readonly program: Program;

  /** Throws `InputError` if the platform cannot be read. */
  constructor(originals: readonly ClassFile[], setup: LibrarySetup) {
    const inputs = new Map(originals.toReversed().map((file: ClassFile): [string, ClassFile] => [file.name, file]));
    this.program = new Program(inputs, openLibraries(originals, setup).containers);
  }

  /** For the classes of one source file. A method is named as by `methodKey`, and a class's header by the class. */
  judge(before: readonly ClassFile[], after: readonly ClassFile[]): Map<string, Likeness> {
    const found = new Map<string, Likeness>();
    const flags = new Map<string, number>();
    for (const file of [...before, ...after]) {
      const twin = (before.includes(file) ? after : before).find(({ name }: ClassFile): boolean => name === file.name);
      const isHelper = isHelperClass(file) && (twin === undefined || isHelperClass(twin));
      if (isHelper || (twin !== undefined && headerOf(twin) === headerOf(file))) found.set(file.name, "helper");
      for (const method of file.methods) {
        const isInlined = isSynthetic(file, method) && HELPERS.test(file.pool.utf8(method.nameIndex));
        if (isHelper || isInlined) found.set(keyOf(file, method), "helper");
        const own =
          isSynthetic(file, method) || (/\$\d+$/.test(file.name) && file.pool.utf8(method.nameIndex)[0] === "<")
            ? 0
            : method.accessFlags & ~Flag.Strict;
        flags.set(keyOf(file, method), (flags.get(keyOf(file, method)) ?? own) === own ? own : -1);
      }
    }
    const comparisons = compareClasses(before, after, this.program);
    const isSettled = (key: string): boolean =>
      (comparisons.get(key)?.match ?? Match.Alike) >= Match.Alike && flags.get(key) !== -1;
    const note = (key: string, { match, twin = key }: Comparison): void => {
      if (found.has(key) || !isSettled(key)) return;
      found.set(key, match === Match.Alike ? "alike" : "equivalent");
      if (!comparisons.has(twin)) found.set(twin, "helper");
    };
    for (const [key, comparison] of comparisons) note(key, comparison);
    return found;
  }
}
