// Gives a command line its meaning: defaults, conflicts, and refusal of what cannot be done.

import type { Jdk, PlatformOptions } from "../../classpath/options.ts";
import type { Settings, StringConcatenation } from "../../model/context.ts";
import { type CommandLine, NeedsJavac, UsageError } from "./command-line.ts";
import { defaultEncoding } from "./default-encoding.ts";
import { checkJarOptions, outputJarOf } from "./jars.ts";
import { enabledLint } from "./lint.ts";
import {
  type CompilerOptions,
  type Environment,
  NEWEST_RELEASE,
  OLDEST_RELEASE,
  type OptionWarning,
  type ReportOptions,
} from "./options.ts";
import { resolveProcessing } from "./processing.ts";
import { enablesDoclint, refuseUnsupported } from "./refusals.ts";
import { resolveSearchOptions, searchWarnings } from "./search.ts";

const BOOT_OPTIONS: readonly string[] = [
  "--boot-class-path",
  "-Xbootclasspath:",
  "-Xbootclasspath/a:",
  "-Xbootclasspath/p:",
  "-extdirs",
  "-Djava.ext.dirs=",
  "-endorseddirs",
  "-Djava.endorsed.dirs=",
];

const MODULE_OPTIONS: readonly string[] = [
  "--module-source-path",
  "--upgrade-module-path",
  "--system",
  "--module-path",
  "--add-modules",
  "--add-exports",
  "--add-reads",
  "--limit-modules",
  "--patch-module",
];

const NOT_WITH_RELEASE: readonly string[] = [
  "--source",
  "--target",
  "--system",
  "--upgrade-module-path",
  ...BOOT_OPTIONS,
];
const DEFAULT_LIMIT: number = 100;

interface Levels {
  readonly release: number | null;
  readonly source: number;
  readonly target: number;
  /** What source and target are when no option names them. */
  readonly native: number;
}

/** Throws `UsageError`. */
export function resolveOptions(line: CommandLine, environment: Environment): CompilerOptions {
  const levels = resolveLevels(line, environment.jdk);
  checkCombinations(line, levels);
  checkFolders(line, environment);
  const search = resolveSearchOptions(line, environment);
  refuseUnsupported(line);
  const stopPolicy = line.last("--should-stop") ?? line.hidden("should-stop.ifError") ?? line.hidden("should-stop.at");
  return {
    settings: resolveSettings(line, levels),
    platform: resolvePlatform(line, levels, environment),
    search,
    report: resolveReport(line, levels),
    warnings: [...optionWarnings(line, levels), ...searchWarnings(line, environment)],
    encoding: line.last("-encoding") ?? defaultEncoding(line.all("-J"), environment),
    implicitClasses: line.last("-implicit:") !== "none",
    packageInfo: (line.last("-Xpkginfo:") ?? "legacy") as CompilerOptions["packageInfo"],
    modules: line.list("--module"),
    ignoresSymbolFile: line.hidden("ignore.symbol.file") !== null,
    allowsAnyFileName: false,
    headerFolder: line.last("-h"),
    processing: resolveProcessing(line, environment, search.classPath),
    flowAfterErrors: stopPolicy?.endsWith("FLOW") ?? false,
  };
}

function level(line: CommandLine, option: "--release" | "--source" | "--target"): number | null {
  const text = line.last(option);
  if (text === null) return null;
  const isOldStyle = option !== "--release" && /^1\.([2-9]|10)$/.test(text);
  const value = isOldStyle ? Number(text.slice(2)) : /^[1-9]\d*$/.test(text) ? Number(text) : Number.NaN;
  if (value >= OLDEST_RELEASE && value <= NEWEST_RELEASE) return value;
  const key = option !== "--release" && value < OLDEST_RELEASE ? `option.removed.${option.slice(2)}` : null;
  const message = `${option} ${text} is not supported: choose from ${OLDEST_RELEASE} to ${NEWEST_RELEASE}`;
  throw new NeedsJavac(`cortado does not support ${option} ${text}`, message, key);
}

function resolveLevels(line: CommandLine, jdk: Jdk | null): Levels {
  const native = Math.min(jdk?.version ?? NEWEST_RELEASE, NEWEST_RELEASE);
  const release = level(line, "--release");
  const source = release ?? level(line, "--source") ?? native;
  const target = release ?? level(line, "--target") ?? Math.max(native, source);
  if (target >= source) return { release, source, target, native };
  if (line.has("--source")) {
    throw new UsageError(`--source ${source} needs --target ${source} or later`, "source.target.conflict");
  }
  throw new UsageError(
    `--target ${target} is below the default source level, ${source}: use --release ${target}`,
    "target.default.source.conflict",
  );
}

function checkCombinations(line: CommandLine, { release, source, target }: Levels): void {
  const given = (options: readonly string[]): string | undefined =>
    options.find((option: string): boolean => line.has(option));
  const besideRelease = release === null ? undefined : given(NOT_WITH_RELEASE);
  if (besideRelease !== undefined) throw new UsageError(`${besideRelease} cannot be combined with --release`);
  const misplaced = given(target === 8 ? MODULE_OPTIONS : BOOT_OPTIONS);
  if (misplaced !== undefined) {
    throw new UsageError(`${misplaced} does not apply to target ${target}`, "option.not.allowed.with.target");
  }
  if (line.has("--enable-preview") && !line.has("--source") && release === null) {
    throw new UsageError(`--enable-preview needs --release ${NEWEST_RELEASE}`, "preview.without.source.or.release");
  }
  if (line.has("--enable-preview") && source !== NEWEST_RELEASE) {
    const message = `--enable-preview is for release ${NEWEST_RELEASE}, not ${source}`;
    throw new NeedsJavac(`cortado lacks the preview features of Java ${source}`, message, "preview.not.latest");
  }
  if (line.has("--module") && !line.has("-d")) {
    throw new UsageError("--module needs -d", "output.dir.must.be.specified.with.dash.m.option");
  }
  if (line.has("--module") && !line.has("--module-source-path")) {
    throw new UsageError(
      "--module needs --module-source-path",
      "modulesourcepath.must.be.specified.with.dash.m.option",
    );
  }
  if (line.has("--module-source-path") && line.has("--source-path")) {
    throw new UsageError(
      "give --source-path or --module-source-path, not both",
      "sourcepath.modulesourcepath.conflict",
    );
  }
  if (line.has("--module-source-path") && !line.has("-d")) {
    throw new UsageError("--module-source-path needs -d", "no.output.dir");
  }
}

function checkFolders(line: CommandLine, { host }: Environment): void {
  checkJarOptions(line, host);
  for (const option of outputJarOf(line, host) === null ? ["-d", "-s", "-h"] : ["-s", "-h"]) {
    const folder = line.last(option);
    if (folder !== null && host.status(folder)?.isFolder === false) {
      throw new UsageError(`${option} ${folder}: that is a file, not a folder`, "file.not.directory");
    }
  }
}

function resolveSettings(line: CommandLine, { source, target }: Levels): Settings {
  const chosen = line.list("-g:");
  const debug = (kind: string, byDefault: boolean): boolean =>
    chosen.length > 0 ? chosen.includes(kind) : byDefault || line.has("-g");
  const concatenation = line.hidden("stringConcat") ?? "indyWithConstants";
  if (!["inline", "indy", "indyWithConstants"].includes(concatenation)) {
    throw new UsageError(`-XDstringConcat takes inline, indy or indyWithConstants, not '${concatenation}'`);
  }
  return {
    source,
    target,
    enablePreview: line.has("--enable-preview"),
    debugLines: debug("lines", true),
    debugVariables: debug("vars", false),
    debugSource: debug("source", true),
    parameterNames: line.has("-parameters"),
    stringConcatenation: target < 9 ? "inline" : (concatenation as StringConcatenation),
  };
}

function resolvePlatform(line: CommandLine, { release }: Levels, environment: Environment): PlatformOptions {
  const system = line.last("--system");
  if (system === "none") return { jdk: null, release: null, noSystem: true };
  const jdk = system === null ? environment.jdk : environment.jdkAt(system);
  if (system !== null && jdk === null) {
    throw new UsageError(`--system ${system}: there is no JDK in that folder`, "illegal.argument.for.option");
  }
  // A later JDK's own classes are in a format that release 25 does not know.
  const isTooNew = jdk !== null && jdk.version > NEWEST_RELEASE;
  return { jdk, release: release ?? (isTooNew ? NEWEST_RELEASE : null), noSystem: false };
}

/** As in javac, zero or less means no limit, and what is not a number means the default. */
function limit(text: string | null): number {
  if (text === null || !/^[-+]?\d+$/.test(text)) return DEFAULT_LIMIT;
  return Number(text) > 0 ? Number(text) : Number.MAX_SAFE_INTEGER;
}

function resolveReport(line: CommandLine, { source }: Levels): ReportOptions {
  const keys = line.list("-Xlint:");
  if (line.has("-Xlint")) keys.push("all");
  if (line.has("-warnunchecked")) keys.push("unchecked");
  if (line.has("-deprecation")) keys.push("deprecation");
  return {
    lint: enabledLint(keys, source, line.has("--enable-preview")),
    noWarnings: line.has("-nowarn"),
    warningsAreErrors: line.has("-Werror"),
    maxErrors: limit(line.last("-Xmaxerrs")),
    maxWarnings: limit(line.last("-Xmaxwarns")),
  };
}

function optionWarnings(line: CommandLine, { release, source, target, native }: Levels): OptionWarning[] {
  const warnings: OptionWarning[] = [];
  const namesPlatform = ["--system", "--boot-class-path", "-Xbootclasspath:"].some(line.has, line);
  if (release === null && source < native && !namesPlatform) {
    warnings.push({ key: source === 8 ? "source.no.bootclasspath" : "source.no.system.modules.path", args: [source] });
  }
  // Only javac 21 and later call release 8 obsolete, and a -Werror build on an older JDK must keep passing.
  if (source === 8 && native >= 21) {
    warnings.push({ key: "option.obsolete.source", args: [source] });
    if (target === 8) warnings.push({ key: "option.obsolete.target", args: [target] });
    warnings.push({ key: "option.obsolete.suppression", args: [] });
  }
  if (enablesDoclint(line)) warnings.push({ key: "doclint.not.available", category: null, args: [] });
  if (line.has("--add-opens")) warnings.push({ key: "addopens.ignored", args: [] });
  return warnings;
}
