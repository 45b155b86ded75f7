// The decompiler, over class files, folders and jars.

import { ClassFile } from "../classfile/reader.ts";
import type { FoundFile } from "../classpath/containers.ts";
import { fileNameOf, folderOf, type Host, joinPath } from "../classpath/host.ts";
import { CommandLine, UsageError } from "../compiler/options/command-line.ts";
import type { Environment } from "../compiler/options/options.ts";
import { resolveSearchOptions } from "../compiler/options/search.ts";
import { sourceNameOf } from "../decompile/foreign/class-names.ts";
import { type DecompiledFile, Decompiler } from "../decompile/index.ts";
import { type Arguments, CLASS_PATH_OPTION, type OptionTable } from "./shared/arguments.ts";
import type { Faults } from "./shared/faults.ts";
import { expandInputs, versionFolderOf } from "./shared/inputs.ts";

export const DECOMPILE_OPTIONS: OptionTable = [
  CLASS_PATH_OPTION,
  "--class =",
  "--keep-doubtful",
  "--no-check",
  "--no-sugar",
];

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

/** Without the names of nested classes. */
export function outermostName(name: string): string {
  return name.replace(/(?<=[^/$])\$[^/]*$/, "");
}

export function classPathIn(given: string | undefined, environment: Environment): string[] {
  return given === undefined ? [] : [...resolveSearchOptions(new CommandLine(["-cp", given]), environment).classPath];
}

interface Input {
  readonly file: ClassFile;
  readonly origin: string;
  /** `META-INF/versions/N/`, or nothing. */
  readonly version: string;
}

/** The top-level class that holds the class of that name, which may lack its package. Throws `UsageError`. */
function findClass(wanted: string, inputs: readonly Input[]): string {
  const dotted = (name: string): string => name.replace(/[/$]/g, ".");
  const name = dotted(wanted.replace(/\.class$/, ""));
  const all = inputs.map(({ file }: Input): string => file.name);
  const exact = all.filter((it: string): boolean => dotted(it) === name);
  const found = new Set(
    (exact.length > 0 ? exact : all.filter((it: string): boolean => dotted(it).endsWith(`.${name}`))).map(
      outermostName,
    ),
  );
  if (found.size === 0) throw new UsageError(`the inputs have no class ${wanted}`);
  if (found.size > 1) throw new UsageError(`${wanted} could be in ${[...found].map(dotted).join(" or ")}`);
  return [...found][0];
}

/** Of a class that two inputs hold with different bytes, the whole source file is left out. */
function withoutClashes(inputs: readonly Input[], faults: Faults): Input[] {
  const first = new Map<string, Input>();
  const refused = new Set<string>();
  for (const input of inputs) {
    const { file, origin, version } = input;
    const earlier = first.get(version + file.name);
    const bytes = earlier?.file.bytes;
    if (earlier === undefined) first.set(version + file.name, input);
    else if (
      bytes?.length === file.bytes.length &&
      bytes.every((it: number, i: number): boolean => it === file.bytes[i])
    )
      faults.warning(`${origin} is a copy of ${earlier.origin}, and is decompiled once`);
    else {
      faults.error(
        `${origin} and ${earlier.origin} both hold the class ${file.name.replaceAll("/", ".")}: name only one`,
      );
      refused.add(version + outermostName(file.name));
    }
  }
  return [...first.values()].filter(
    ({ file, version }: Input): boolean => !refused.has(version + outermostName(file.name)),
  );
}

/** Classes that are compiled together: the main ones, or one version's in a multi-release jar. */
export interface SourceSet {
  /** `META-INF/versions/N/`, or nothing. */
  readonly version: string;
  readonly decompiler: Decompiler;
}

export class DecompileJob {
  readonly sets: readonly SourceSet[];
  /** Where the classes that the sources use are, apart from the inputs. */
  readonly libraries: string[];
  private readonly origins: Map<string, string> = new Map();

  /** Throws `UsageError`. */
  constructor(
    line: Arguments,
    environment: Environment,
    private readonly faults: Faults,
  ) {
    const { host, jdk } = environment;
    this.libraries = classPathIn(line.value("-cp"), environment);
    const paths = new Set(line.inputs.flatMap((path: string): string[] => withNestedClasses(host, path)));
    const read = ({ path, read: bytes }: FoundFile): Input => {
      const file = new ClassFile(bytes());
      if (line.inputs.includes(path)) this.libraries.push(...rootOf(host, path, file.name));
      return { file, origin: path, version: versionFolderOf(path) };
    };
    const all = expandInputs(host, [...paths], ".class", faults).flatMap(
      (found: FoundFile): Input | [] => faults.attempt(found.path, (): Input => read(found)) ?? [],
    );
    const wanted = line
      .value("--class")
      ?.split(",")
      .map((name: string): string => findClass(name, all));
    const inputs = withoutClashes(
      all.filter(({ file }: Input): boolean => wanted?.includes(outermostName(file.name)) ?? true),
      faults,
    );
    for (const { file, origin, version } of inputs) this.origins.set(version + sourceNameOf(file.name), origin);
    const containers = line.inputs.filter((path: string): boolean => !path.endsWith(".class"));
    const options = {
      check: !line.has("--no-check"),
      sugar: !line.has("--no-sugar"),
      keepDoubtful: line.has("--keep-doubtful"),
    };
    this.sets = [...new Set(inputs.map(({ version }: Input): string => version).sort())].map(
      (version: string): SourceSet => {
        const files = inputs
          .filter((it: Input): boolean => it.version === version)
          .map(({ file }: Input): ClassFile => file);
        const classPath = version === "" && wanted === undefined ? this.libraries : [...containers, ...this.libraries];
        return { version, decompiler: new Decompiler(files, { host, jdk, classPath, ...options }) };
      },
    );
  }

  /** With dots, in order. The unnamed package stands as the names of its classes. */
  missingPackages(): string[] {
    const present = new Set(
      [...this.origins.keys()].map((key: string): string => key.slice(versionFolderOf(key).length)),
    );
    const missing = this.sets.flatMap(({ decompiler }: SourceSet): string[] => decompiler.missingClasses());
    const packageOf = (name: string): string => name.replace(/\/[^/]*$/, "").replaceAll("/", ".");
    return [...new Set(missing.filter((name: string): boolean => !present.has(name)).map(packageOf))].sort();
  }

  /** Delivers each file as soon as it is done, with the path of the input that it came from. */
  run(deliver: (origin: string, file: DecompiledFile, text: string) => void): void {
    for (const { version, decompiler } of this.sets) {
      decompiler.run((file: DecompiledFile): void => {
        const origin = this.origins.get(version + file.name) ?? file.name;
        if (file.text === null) this.faults.error(`${origin}: ${file.problem}`);
        else deliver(origin, file, file.text);
      });
    }
  }
}
