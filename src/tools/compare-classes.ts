// `compare` on class files, folders and jars. A class that has been through `decompile` may have other instructions that
// do the same, so the decompiler's check sets those apart, and a patch shows as what it changes.

import { ClassFormatError } from "../classfile/errors.ts";
import { ClassFile } from "../classfile/reader.ts";
import type { FoundFile } from "../classpath/containers.ts";
import { type Host, InputError } from "../classpath/host.ts";
import type { Environment } from "../compiler/options/options.ts";
import { Judge, type Likeness } from "../decompile/judge.ts";
import { alignSections, type Difference, type Section } from "../explain/compare.ts";
import { classPathIn, outermostName } from "./decompile.ts";
import { ARCHIVE_NAME, expandInput, versionFolderOf } from "./shared/inputs.ts";

export interface ClassComparison {
  readonly differences: readonly Difference[];
  /** What differs, and what is only written otherwise, in lines for people. */
  readonly summary: readonly string[];
  readonly isSame: boolean;
}

interface Contents {
  /** By the source file that they are likely to come from. */
  readonly classes: Map<string, ClassFile[]>;
  /** The other files of a jar, by name. */
  readonly resources: Map<string, Uint8Array>;
}

export function isCompiledInput(host: Host, path: string): boolean {
  return path.endsWith(".class") || ARCHIVE_NAME.test(path) || host.status(path)?.isFolder === true;
}

/** Throws `InputError`. */
export function readClassFile({ path, read }: FoundFile): ClassFile {
  try {
    return new ClassFile(read());
  } catch (error: unknown) {
    throw error instanceof ClassFormatError ? new InputError(path, error.message) : error;
  }
}

function contentsOf(host: Host, path: string, hasResources: boolean): Contents {
  const contents: Contents = { classes: new Map(), resources: new Map() };
  for (const found of expandInput(host, path, hasResources ? "" : ".class")) {
    if (!found.path.endsWith(".class")) {
      contents.resources.set(found.path.slice(`${path}!/`.length), found.read());
      continue;
    }
    const file = readClassFile(found);
    const key = versionFolderOf(found.path) + outermostName(file.name);
    contents.classes.set(key, [...(contents.classes.get(key) ?? []), file]);
  }
  if (contents.classes.size === 0 && !hasResources) throw new InputError(path, "it holds no class files");
  return contents;
}

function haveSameBytes(a: Uint8Array | undefined, b: Uint8Array | undefined): boolean {
  return a?.length === b?.length && a?.every((byte: number, i: number): boolean => byte === b?.[i]) === true;
}

function bytesOf(files: readonly ClassFile[]): Uint8Array[] {
  return files.map(({ bytes }: ClassFile): Uint8Array => bytes);
}

function listed(names: readonly string[], one: string, many: string): string[] {
  if (names.length === 0) return [];
  return [`${names.length} ${names.length === 1 ? one : many}:`, ...names.map((name: string): string => `  ${name}`)];
}

function shownName({ className, method }: Section): string {
  return className.replaceAll("/", ".") + (method === null ? "" : `.${method}`);
}

/** `isExact`: every other instruction is a difference. Throws `InputError`. */
export function compareCompiled(
  paths: readonly string[],
  environment: Environment,
  classPath: string | undefined,
  isExact: boolean,
): ClassComparison {
  const { host, jdk } = environment;
  const hasResources = paths.every((path: string): boolean => ARCHIVE_NAME.test(path));
  const [left, right] = paths.map((path: string): Contents => contentsOf(host, path, hasResources));
  const isLone = left.classes.size === 1 && right.classes.size === 1;
  const pairs: (readonly ClassFile[])[][] = isLone
    ? [[...left.classes.values(), ...right.classes.values()]]
    : [...new Set([...left.classes.keys(), ...right.classes.keys()])].map((key: string): ClassFile[][] => [
        left.classes.get(key) ?? [],
        right.classes.get(key) ?? [],
      ]);
  let judge: Judge | null = null;
  const found: Record<Likeness | "different", Section[]> = { different: [], equivalent: [], alike: [], helper: [] };
  for (const [before, after] of pairs) {
    const isKept = (file: ClassFile): boolean =>
      after.some(({ bytes }: ClassFile): boolean => haveSameBytes(bytes, file.bytes));
    if (before.length === after.length && before.every(isKept)) continue;
    if (!isExact)
      judge ??= new Judge([...left.classes.values()].flat(), {
        host,
        jdk,
        classPath: classPathIn(classPath, environment),
      });
    const likenesses = judge?.judge(before, after);
    for (const section of alignSections(bytesOf(before), bytesOf(after))) {
      if (section.rows.every(({ isSame }: { isSame: boolean }): boolean => isSame)) continue;
      found[
        likenesses?.get(section.method === null ? section.className : `${section.className}.${section.method}`) ??
          "different"
      ].push(section);
    }
  }
  const names = [...new Set([...left.resources.keys(), ...right.resources.keys()])];
  const files = names.filter(
    (name: string): boolean => !haveSameBytes(left.resources.get(name), right.resources.get(name)),
  );
  const { different, equivalent, alike } = found;
  const isMethod = ({ method }: Section): boolean => method !== null;
  const count = equivalent.length;
  const summary = [
    ...listed(different.filter(isMethod).map(shownName), "method differs", "methods differ"),
    ...listed(
      different.filter((it: Section): boolean => !isMethod(it)).map(shownName),
      "class differs in its header or fields",
      "classes differ in their header or fields",
    ),
    ...listed(files, "other file differs", "other files differ"),
    ...listed(
      alike.map(shownName),
      "method is nearly equivalent, as Java compiles it today",
      "methods are nearly equivalent, as Java compiles them today",
    ),
    ...(count === 0
      ? []
      : [
          `${count} ${count === 1 ? "method has" : "methods have"} other instructions that are shown to do the same (--exact shows them).`,
        ]),
  ];
  return {
    differences: different.map(({ rows }: Section): Difference => ({ rows })),
    summary,
    isSame: different.length + files.length + alike.length === 0,
  };
}
