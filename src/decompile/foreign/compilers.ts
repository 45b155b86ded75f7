// Tells which compiler wrote a class, as far as that changes how its code is read.

import { type Annotation, readAnnotations } from "../../classfile/annotations.ts";
import { readIndex } from "../../classfile/attributes.ts";
import { MAJOR_VERSION_OFFSET, type Member, PREVIEW_MINOR_VERSION } from "../../classfile/class-file.ts";
import type { ClassFile } from "../../classfile/reader.ts";
import { NEWEST_RELEASE, OLDEST_RELEASE } from "../../compiler/options/options.ts";

export const enum Compiler {
  /** For release 8 or later, so that the same instructions can be hoped for. */
  Javac,
  /** Any compiler of Java, for an earlier release. */
  Old,
  Ecj,
  OtherLanguage,
}

export function releaseOf(file: ClassFile): number {
  return file.majorVersion - MAJOR_VERSION_OFFSET;
}

export function usesPreview(file: ClassFile): boolean {
  return file.minorVersion === PREVIEW_MINOR_VERSION;
}

export function hasCode(file: ClassFile): boolean {
  return file.methods.some(({ attributes }: Member): boolean => file.attribute("Code", attributes) !== undefined);
}

function isOtherLanguage(file: ClassFile): boolean {
  const source = file.attribute("SourceFile");
  if (source !== undefined) return /\.(?:kts?|scala|groovy|clj)$/.test(file.pool.utf8(readIndex(source)));
  const annotations = file.attribute("RuntimeVisibleAnnotations");
  const isKotlin = ({ typeIndex }: Annotation): boolean => file.pool.utf8(typeIndex) === "Lkotlin/Metadata;";
  return annotations !== undefined && readAnnotations(annotations).some(isKotlin);
}

/** ECJ begins the pool with the class, its superclass and its members' names. javac begins it with what the code uses. */
function isFromEcj(file: ClassFile): boolean {
  if (file.thisClass !== 1 || file.superClass !== 3 || !hasCode(file)) return false;
  return (file.fields[0] ?? file.methods[0]).nameIndex === 5 + 2 * file.interfaces.length;
}

export function compilerOf(file: ClassFile): Compiler {
  if (isOtherLanguage(file)) return Compiler.OtherLanguage;
  if (isFromEcj(file)) return Compiler.Ecj;
  return releaseOf(file) < OLDEST_RELEASE ? Compiler.Old : Compiler.Javac;
}

/** The release for which its source is compiled. Other languages do much that only the newest Java can say. */
export function sourceReleaseOf(file: ClassFile): number {
  return isOtherLanguage(file) ? NEWEST_RELEASE : Math.min(Math.max(releaseOf(file), OLDEST_RELEASE), NEWEST_RELEASE);
}
