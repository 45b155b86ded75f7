// What a listing shows.

import { Access } from "../classfile/access-flags.ts";
import type { Member } from "../classfile/class-file.ts";
import type { ClassFinder } from "../classfile/frames/hierarchy.ts";

/** The least visible members that are shown. */
export type Visibility = "public" | "protected" | "package" | "private";

/** The lines that `-sysinfo` and `-v` put first. */
export interface FileFacts {
  readonly location: string;
  readonly modified: Date;
  /** In hexadecimal. */
  readonly sha256: string;
}

export interface JavapOptions {
  /** `-v` */
  readonly verbose?: boolean;
  /** `-c` */
  readonly code?: boolean;
  /** `-l` */
  readonly lines?: boolean;
  /** `-s` */
  readonly descriptors?: boolean;
  /** `-constants` */
  readonly constants?: boolean;
  /** `package` if not given. */
  readonly visibility?: Visibility;
  readonly facts?: FileFacts;
  /** `--source`: the lines of the source file, shown among the instructions. */
  readonly source?: readonly string[];
  /** `--explain` */
  readonly explain?: boolean;
  /** Lets `explain` name the common superclass where paths meet in code that has no frames. */
  readonly findClass?: ClassFinder;
  /** Called just before each instruction is written. */
  readonly onInstruction?: (method: Member, pc: number) => void;
}

export function isVisible(accessFlags: number, visibility: Visibility = "package"): boolean {
  if (visibility === "private" || accessFlags & Access.Public) return true;
  if (accessFlags & Access.Protected) return visibility !== "public";
  return visibility === "package" && !(accessFlags & Access.Private);
}
