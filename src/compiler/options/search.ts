// The options that say where classes and modules are found.

import { fileNameOf, type Host, joinPath } from "../../classpath/host.ts";
import type { AddedExport, AddedReads, ModulePaths, SearchOptions } from "../../classpath/options.ts";
import { type CommandLine, UsageError } from "./command-line.ts";
import type { Environment, OptionWarning } from "./options.ts";

/** Splits `module=value`. */
function moduleSpecific(value: string): RegExpExecArray | null {
  return /^([\p{L}\p{N}_$.]+)=(.*)$/su.exec(value);
}

function jarsIn(host: Host, folder: string): string[] {
  const names = (host.list(folder || ".") ?? []).filter((name: string): boolean => /\.(jar|JAR)$/.test(name));
  return names.sort().map((name: string): string => joinPath(folder, name));
}

/** `src\*.java`, which on Windows is left to the program. A pattern that matches nothing stands for itself. */
export function expandWildcard(host: Host, path: string): string[] {
  const name = fileNameOf(path);
  if (!/[*?]/.test(name)) return [path];
  const folder = path.slice(0, -name.length);
  const pattern = name
    .replace(/[.+^${}()|[\]]/g, "\\$&")
    .replaceAll("*", ".*")
    .replaceAll("?", ".");
  const names = (host.list(folder || ".") ?? []).filter(RegExp.prototype.test, new RegExp(`^${pattern}$`, "i"));
  return names.length === 0 ? [path] : names.sort().map((found: string): string => folder + found);
}

export function splitPath(path: string | null, environment: Environment): string[] {
  return path?.split(environment.pathSeparator).filter(Boolean) ?? [];
}

/** An empty entry is the current folder, and `lib/*` is every jar in `lib`. */
function classPath(line: CommandLine, environment: Environment): string[] {
  const path = line.last("--class-path") ?? environment.classPath ?? ".";
  return path
    .split(environment.pathSeparator)
    .flatMap((entry: string): string[] =>
      /(^|[/\\])\*$/.test(entry) ? jarsIn(environment.host, entry.slice(0, -1)) : [entry || "."],
    );
}

function badValue(option: string, value: string, form: string): UsageError {
  return new UsageError(`${option} takes ${form}, not '${value}'`);
}

function modulePaths(option: string, values: readonly string[], environment: Environment): ModulePaths[] {
  const seen = new Set<string>();
  return values.map((value: string): ModulePaths => {
    const match = moduleSpecific(value);
    if (match === null || match[2] === "") throw badValue(option, value, "MODULE=PATH");
    if (seen.has(match[1])) throw new UsageError(`${option} is given twice for the module ${match[1]}`);
    seen.add(match[1]);
    return { module: match[1], paths: splitPath(match[2], environment) };
  });
}

function addedExport(value: string): AddedExport {
  const match = /^([^/=]+)\/([^=]+)=(,*[^,].*)$/.exec(value);
  if (match === null) throw badValue("--add-exports", value, "MODULE/PACKAGE=MODULE,...");
  return { module: match[1], package: match[2], targets: match[3].split(",").filter(Boolean) };
}

function addedReads(value: string): AddedReads {
  const match = /^([^=]+)=(,*[^,].*)$/.exec(value);
  if (match === null) throw badValue("--add-reads", value, "MODULE=MODULE,...");
  return { module: match[1], targets: match[2].split(",").filter(Boolean) };
}

function moduleVersion(line: CommandLine): string | null {
  const version = line.last("--module-version");
  if (version === null || /^\d(.*[^-+])?$/.test(version)) return version;
  throw badValue("--module-version", version, "a version that starts with a digit");
}

export function searchWarnings(line: CommandLine, environment: Environment): OptionWarning[] {
  const warnings: OptionWarning[] = [];
  for (const option of ["-endorseddirs", "-extdirs"]) {
    for (const folder of splitPath(line.last(option), environment))
      if (!environment.host.status(folder)?.isFolder)
        warnings.push({ key: "dir.path.element.not.found", category: "path", args: [folder] });
  }
  for (const option of ["--add-exports", "--add-reads"]) {
    for (const name of line.all(option).flatMap((value: string): string[] => value.split(/[/=,]/)))
      if (isMalformedName(name)) warnings.push({ key: "bad.name.for.option", category: null, args: [option, name] });
  }
  return warnings;
}

function isMalformedName(name: string): boolean {
  return name !== "ALL-UNNAMED" && /[^\p{L}\p{N}\p{M}\p{Sc}\p{Pc}.]/u.test(name);
}

/** The values of the option, without the names that `searchWarnings` has warned of. */
function wellNamed<T extends AddedReads>(values: readonly T[]): T[] {
  return values
    .filter(({ module }: T): boolean => !isMalformedName(module))
    .map(
      (value: T): T => ({ ...value, targets: value.targets.filter((name: string): boolean => !isMalformedName(name)) }),
    );
}

export function resolveSearchOptions(line: CommandLine, environment: Environment): SearchOptions {
  const path = (option: string): string[] => splitPath(line.last(option), environment);
  const jars = (option: string): string[] =>
    path(option).flatMap((folder: string): string[] => jarsIn(environment.host, folder));
  const boot = line.last("--boot-class-path") ?? line.last("-Xbootclasspath:");
  const moduleSources = line.all("--module-source-path");
  const specific = moduleSources.filter((value: string): boolean => moduleSpecific(value) !== null);
  const patterns = moduleSources.filter((value: string): boolean => moduleSpecific(value) === null);
  if (patterns.length > 1) throw new UsageError("--module-source-path is given twice with a pattern");
  return {
    classPath: classPath(line, environment),
    sourcePath: line.has("--source-path") ? path("--source-path") : null,
    bootClassPath: boot === null ? null : splitPath(boot, environment),
    bootPrepend: [...path("-Xbootclasspath/p:"), ...jars("-endorseddirs"), ...jars("-Djava.endorsed.dirs=")],
    bootAppend: [...path("-Xbootclasspath/a:"), ...jars("-extdirs"), ...jars("-Djava.ext.dirs=")],
    modulePath: path("--module-path"),
    upgradeModulePath: path("--upgrade-module-path"),
    moduleSourcePatterns: splitPath(patterns[0] ?? null, environment),
    moduleSourcePaths: modulePaths("--module-source-path", specific, environment),
    patches: modulePaths("--patch-module", line.all("--patch-module"), environment),
    addModules: line.list("--add-modules"),
    limitModules: line.list("--limit-modules"),
    addExports: wellNamed(line.all("--add-exports").map(addedExport)).filter(
      (added: AddedExport): boolean => !isMalformedName(added.package),
    ),
    addReads: wellNamed(line.all("--add-reads").map(addedReads)),
    moduleVersion: moduleVersion(line),
    outputFolder: line.last("-d"),
    preferSource: line.last("-Xprefer:") === "source",
  };
}
