// What someone with a jar and no source needs to be told: which libraries are missing, and the commands that follow.

import { delimiter } from "node:path";
import { fileNameOf, type Host, InputError, joinPath } from "../../classpath/host.ts";
import type { DecompileJob, SourceSet } from "../../tools/decompile.ts";
import { type Artifact, coordinatesOf, likelySource, type Pom, readPom } from "../../tools/pom.ts";
import type { Arguments } from "../../tools/shared/arguments.ts";
import { ARCHIVE_NAME } from "../../tools/shared/inputs.ts";

const MOST_PACKAGES: number = 30;

/** For a POSIX shell. */
function quoted(word: string): string {
  const safe = word.startsWith("-") ? `./${word}` : word;
  return /^[\w./:@%+,=-]+$/.test(safe) ? safe : `'${safe.replaceAll("'", "'\\''")}'`;
}

function pomsOf(host: Host, inputs: readonly string[]): Pom[] {
  return inputs.flatMap((path: string): Pom | [] => {
    try {
      return (ARCHIVE_NAME.test(path) ? readPom(host, path) : null) ?? [];
    } catch (error: unknown) {
      // It has been reported as an input.
      if (error instanceof InputError) return [];
      throw error;
    }
  });
}

/** Maven knows the versions that only a parent POM has, and what the libraries need in turn. */
function fetchCommands({ own }: Pom): string[] {
  return [
    `  mvn -q dependency:copy -Dartifact=${coordinatesOf(own)}:pom -DoutputDirectory=lib`,
    `  mvn -q -f lib/${own.name}-${own.version}.pom dependency:copy-dependencies -DincludeScope=compile -DoutputDirectory=.`,
  ];
}

export function missingLibraries(host: Host, line: Arguments, packages: readonly string[]): string[] {
  if (packages.length === 0) return [];
  const poms = pomsOf(host, line.inputs);
  const artifacts = poms.flatMap(({ dependencies }: Pom): readonly Artifact[] => dependencies);
  const shown = packages.slice(0, MOST_PACKAGES);
  const width = Math.max(...shown.map((name: string): number => name.length));
  const sources = packages.map((name: string): Artifact | null => likelySource(name, artifacts));
  const others = sources.includes(null) ? artifacts.filter((it: Artifact): boolean => !sources.includes(it)) : [];
  const commands = poms
    .filter(({ own, dependencies }: Pom): boolean => own.version !== null && dependencies.length > 0)
    .flatMap(fetchCommands);
  const classPath = quoted(
    [...(line.value("-cp")?.split(delimiter) ?? []).filter((it: string): boolean => it !== "lib/*"), "lib/*"].join(
      delimiter,
    ),
  );
  return [
    "warning: classes of these packages are used, and are not on the class path. Code that needs them can be neither checked nor compiled.",
    ...shown.map((name: string, i: number): string => {
      const source = sources[i];
      return source === null ? `  ${name}` : `  ${name.padEnd(width)}  probably in ${coordinatesOf(source)}`;
    }),
    ...(packages.length > shown.length ? [`  and ${packages.length - shown.length} more`] : []),
    ...(others.length > 0 ? [`The jar's POM also names ${others.map(coordinatesOf).join(", ")}.`] : []),
    ...(commands.length > 0 ? ["To fetch the libraries that its POM names:", ...commands] : []),
    `${commands.length > 0 ? "Then" : "Put their jars into a folder lib, and"} run this command again with -cp ${classPath}`,
  ];
}

/** A file that has been written. */
export interface WrittenSource {
  readonly version: string;
  /** Under the version's folder, without `.java`. */
  readonly name: string;
}

/** Each version of a multi-release jar is compiled by itself. A module declaration would need a module path, and stays as it is. */
export function nextSteps(
  job: DecompileJob,
  line: Arguments,
  folder: string,
  written: readonly WrittenSource[],
): string[] {
  const containers = line.inputs.filter((path: string): boolean => !path.endsWith(".class"));
  const given = line.value("-cp");
  const classPath = [...new Set([...containers, ...(given === undefined ? job.libraries : [given])])].join(delimiter);
  const compiler = ({ decompiler, version }: SourceSet, target: string): string =>
    [
      "  cortado javac",
      ...decompiler.compilerOptions(),
      ...(classPath === "" ? [] : ["-cp", quoted(classPath)]),
      "-d",
      quoted(joinPath(target, version).replace(/\/$/, "")),
    ].join(" ");
  const sourcesOf = ({ version }: SourceSet): string[] =>
    written
      .filter((it: WrittenSource): boolean => it.version === version && it.name !== "module-info")
      .map(({ name }: WrittenSource): string => name);
  const filesOf = (set: SourceSet): string => {
    const roots = new Set(sourcesOf(set).map((name: string): string => (name.includes("/") ? name.split("/")[0] : "")));
    const base = joinPath(folder, set.version);
    const packages = [...roots]
      .filter((root: string): boolean => root !== "")
      .map((root: string): string => quoted(joinPath(base, root)));
    const loose = roots.has("") ? sourcesOf(set).filter((name: string): boolean => !name.includes("/")) : [];
    const paths = [...packages, ...loose.map((name: string): string => quoted(joinPath(base, `${name}.java`)))];
    if (sourcesOf(set).length === 1) return quoted(joinPath(base, `${sourcesOf(set)[0]}.java`));
    // The shell would split a path with a space in it.
    if (paths.some((path: string): boolean => path.startsWith("'")))
      return `@<(find ${paths.join(" ")} -name '*.java' | sed 's/.*/"&"/')`;
    return packages.length === 0 ? paths.join(" ") : `$(find ${paths.join(" ")} -name '*.java')`;
  };
  const sets = job.sets.filter((set: SourceSet): boolean => sourcesOf(set).length > 0);
  if (sets.length === 0) return [];
  const stem = /^\.*\/*$/.test(fileNameOf(folder.replace(/\/+$/, ""))) ? "decompiled" : folder.replace(/\/+$/, "");
  const steps = [
    "To compile it again:",
    ...sets.map((set: SourceSet): string => `${compiler(set, `${stem}-classes`)} ${filesOf(set)}`),
  ];
  const [jar, ...others] = line.inputs;
  if (others.length > 0 || !ARCHIVE_NAME.test(jar)) return steps;
  const patched = quoted(fileNameOf(jar).replace(/(?=\.\w+$)/, "-patched"));
  const libraries = given === undefined ? "" : `-cp ${quoted(given)} `;
  return [
    ...steps,
    "To patch the jar, edit a file, and then:",
    `${compiler(sets[0], `${stem}-patch`)} ${sourcesOf(sets[0]).length === 1 ? filesOf(sets[0]) : "THAT-FILE.java"}`,
    `  cortado repack -o ${patched} ${quoted(jar)} ${quoted(`${stem}-patch`)}`,
    `  cortado compare ${libraries}${quoted(jar)} ${patched}`,
  ];
}
