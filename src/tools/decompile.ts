// The decompiler, over class files, folders and jars.

import { ClassFile } from "../classfile/reader.ts";
import type { FoundFile } from "../classpath/containers.ts";
import { fileNameOf, folderOf, type Host, joinPath } from "../classpath/host.ts";
import { CommandLine } from "../compiler/options/command-line.ts";
import type { Environment } from "../compiler/options/options.ts";
import { resolveSearchOptions } from "../compiler/options/search.ts";
import { type DecompiledFile, Decompiler } from "../decompile/index.ts";
import { type Arguments, CLASS_PATH_OPTION, type OptionTable } from "./shared/arguments.ts";
import type { Faults } from "./shared/faults.ts";
import { expandInputs, versionFolderOf } from "./shared/inputs.ts";

export const DECOMPILE_OPTIONS: OptionTable = [CLASS_PATH_OPTION, "--no-check", "--no-sugar"];

/** A class file that is named by itself comes with the others of its source file, which lie beside it. */
function withNestedClasses(host: Host, path: string): string[] {
  if (!path.endsWith(".class") || host.status(path)?.isFolder !== false) return [path];
  const [, outermost] = /^(.[^$]*)/.exec(fileNameOf(path).slice(0, -".class".length)) ?? [];
  const isRelated = (name: string): boolean =>
    name === `${outermost}.class` || (name.startsWith(`${outermost}$`) && name.endsWith(".class"));
  const names = (host.list(folderOf(path)) ?? []).filter(
    (name: string): boolean => isRelated(name) && name !== fileNameOf(path),
  );
  return [path, ...names.sort().map((name: string): string => joinPath(folderOf(path), name))];
}

/** The folder above a lone class file's packages, where the classes that it uses are likely to be. */
function rootOf(host: Host, path: string, name: string): string[] {
  const canonical = host.canonicalPath(path);
  return canonical.endsWith(`/${name}.class`) ? [canonical.slice(0, -`${name}.class`.length)] : [];
}

/** Delivers each file as soon as it is done, with the path of the input that it came from. */
export function decompileInputs(
  line: Arguments,
  environment: Environment,
  faults: Faults,
  deliver: (origin: string, file: DecompiledFile, text: string) => void,
): void {
  const { host, jdk } = environment;
  const given = line.value("-cp");
  const classPath =
    given === undefined ? [] : [...resolveSearchOptions(new CommandLine(["-cp", given]), environment).classPath];
  const paths = new Set(line.inputs.flatMap((path: string): string[] => withNestedClasses(host, path)));
  // Each version in a multi-release jar is decompiled by itself, against the rest of the jar.
  const versions = new Map<string, ClassFile[]>([["", []]]);
  const origins = new Map<string, string>();
  const read = ({ path, read: bytes }: FoundFile): void => {
    const file = new ClassFile(bytes());
    const version = versionFolderOf(path);
    if (line.inputs.includes(path)) classPath.push(...rootOf(host, path, file.name));
    if (!origins.has(version + file.name)) origins.set(version + file.name, path);
    const files = versions.get(version) ?? [];
    files.push(file);
    versions.set(version, files);
  };
  for (const input of expandInputs(host, [...paths], ".class", faults))
    faults.attempt(input.path, (): void => read(input));
  for (const [version, files] of versions) {
    const libraries = version === "" ? classPath : [...line.inputs, ...classPath];
    const setup = { host, jdk, classPath: libraries, check: !line.has("--no-check"), sugar: !line.has("--no-sugar") };
    new Decompiler(files, setup).run((file: DecompiledFile): void => {
      const origin = origins.get(version + file.name) ?? file.name;
      if (file.text === null) faults.error(`${origin}: ${file.problem}`);
      else deliver(origin, file, file.text);
    });
  }
}
