// The names of all top-level classes that a project might use. The compiler never lists classes: it only looks them up.

import { ZipArchive } from "../../archives/zip.ts";
import { InputError, joinPath } from "../../classpath/host.ts";
import { PackPlatform } from "../../classpath/platform/pack.ts";
import type { CompilationSetup } from "../../compiler/compilation.ts";
import type { Declarations } from "../project/declarations.ts";

/** Simple names by dotted package. Not all of them need be visible or accessible. */
export type ClassNames = ReadonlyMap<string, ReadonlySet<string>>;

function addTo(names: Map<string, Set<string>>, packageName: string, name: string): void {
  names.set(packageName, (names.get(packageName) ?? new Set<string>()).add(name));
}

function libraryClasses({ options: { search }, host, platform }: CompilationSetup): ClassNames {
  const names = new Map<string, Set<string>>();
  const add = (folder: string, name: string): void => {
    if (!/[$-]/.test(name) && !folder.startsWith("META-INF")) addTo(names, folder.replaceAll("/", "."), name);
  };
  const addFiles = (folder: string, files: Iterable<string>): void => {
    for (const file of files) if (file.endsWith(".class")) add(folder, file.slice(0, -".class".length));
  };
  const addFolder = (root: string, folder: string): void => {
    const files = host.list(joinPath(root, folder)) ?? [];
    addFiles(folder, files);
    for (const file of files) if (!file.includes(".")) addFolder(root, joinPath(folder, file));
  };
  const addRoot = (path: string): void => {
    try {
      const archive = host.status(path)?.isFolder ? null : new ZipArchive(host, path);
      if (archive === null) addFolder(path, "");
      else for (const folder of archive.folders()) addFiles(folder, archive.filesIn(folder).keys());
    } catch (error: unknown) {
      // The diagnostics tell of a jar that cannot be read.
      if (!(error instanceof InputError)) throw error;
    }
  };
  if (platform instanceof PackPlatform) for (const [folder, name] of platform.classNames()) add(folder, name);
  const modules = search.modulePath.flatMap((path: string): string[] => [
    path,
    ...(host.list(path) ?? []).map((name: string): string => joinPath(path, name)),
  ]);
  for (const path of [...search.classPath, ...modules]) addRoot(path);
  return names;
}

export class ClassIndex {
  private libraries: { readonly setup: CompilationSetup; readonly names: ClassNames } | null = null;

  /** The project's own, then those of its libraries and the platform. */
  of(setup: CompilationSetup, declarations: Declarations): ClassNames[] {
    if (this.libraries?.setup !== setup) this.libraries = { setup, names: libraryClasses(setup) };
    const own = new Map<string, Set<string>>();
    for (const { unit } of declarations.files.values())
      for (const { name } of unit.classes) addTo(own, unit.package?.name ?? "", name);
    return [own, this.libraries.names];
  }
}
