// Gives a job that cortado cannot do to the JDK's javac, so that every build that javac builds also builds with us.

import { existsSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { findCharset } from "../../classpath/charsets.ts";
import type { Host } from "../../classpath/host.ts";
import { InternalFailure, SystemFailure } from "../../compiler/failures.ts";
import { STATE_FILE } from "../../compiler/incremental/state.ts";
import { NeedsJavac, takesValue } from "../../compiler/options/command-line.ts";
import { enablesDoclint } from "../../compiler/options/refusals.ts";
import { builtin } from "../../node/builtins.ts";
import { NodeHost } from "../../node/file-system.ts";
import { findJdk } from "../../node/jdk.ts";
import { printError, printOut, STDERR, writeStream } from "../../node/output.ts";
import { OLDEST_JAVA } from "../../node/processing/java-process.ts";
import { pipedFile } from "../../node/standard-input.ts";
import { splitArguments } from "../../tools/shared/own-options.ts";
import { expandArguments, type Invocation } from "./invocation.ts";
import { expandOperands } from "./rebuild.ts";

const OWN_FLAGS: readonly string[] = ["--incremental", "--watch", "--timings", "--server"];
const OWN_WITH_VALUE: readonly string[] = ["--diagnostics", "--jobs", "--handover", "--api-jar", "--cache-dir"];

/** A plugin that ran in a build tool's JVM had javac's insides opened to it there. The forked javac needs the same. */
const JAVAC_PACKAGES: string = "api code comp file jvm main model parser processing tree util";

/** A call as javac is to get it. */
interface JavacJob {
  readonly javac: string;
  /** Null if the call has none of our own options, and so goes to javac as it came. */
  readonly rewritten: readonly string[] | null;
  readonly isIncremental: boolean;
  readonly hasPlugin: boolean;
}

/** The javac of the user's JDK. In a folder of links to a JDK, `bin/javac` may be cortado itself. */
function findJavac(): string | null {
  const jdk = findJdk(process.env);
  if (jdk === null) return null;
  const home = dirname(realpathSync.native(join(jdk.home, "release")));
  for (const candidate of [jdk.home, home]) {
    const javac = join(candidate, "bin", process.platform === "win32" ? "javac.exe" : "javac");
    if (existsSync(javac) && !isScript(javac)) return javac;
  }
  return null;
}

function isScript(path: string): boolean {
  const host = new NodeHost();
  try {
    return String.fromCharCode(...host.open(path).read(0, 2)) === "#!";
  } finally {
    host.close();
  }
}

/** The job, or why there can be none. */
function planHandover(args: readonly string[]): JavacJob | string {
  const host = new NodeHost();
  const { own, rest } = splitArguments(expandArguments(args, host), OWN_FLAGS, OWN_WITH_VALUE);
  if ((own.get("--handover") ?? process.env.CORTADO_HANDOVER) === "never") return "hand-over to javac is turned off";
  const format = own.get("--diagnostics");
  if (format === "json" || format === "sarif") return `javac could not write --diagnostics ${format}`;
  if (pipedFile() !== null) return "javac could not read a source from standard input";
  const output = rest[rest.lastIndexOf("-d") + 1] ?? "";
  const makesJar = rest.includes("-d") && output.endsWith(".jar") && !host.status(output)?.isFolder;
  if (makesJar || own.has("--api-jar")) return "javac could not write a jar";
  const javac = findJavac();
  if (javac === null) return "there is no JDK whose javac could take over";
  const isIncremental = own.has("--incremental") || own.has("--watch");
  const operands = isIncremental ? withFoldersExpanded(rest, host) : rest;
  const rewritten = format === "raw" ? ["-XDrawDiagnostics", ...operands] : operands;
  const hasPlugin = rest.some((arg: string): boolean => arg.startsWith("-Xplugin:"));
  return { javac, rewritten: own.size === 0 ? null : rewritten, isIncremental, hasPlugin };
}

/** An argument after an option is that option's value, unless the option has none. */
function withFoldersExpanded(args: readonly string[], host: Host): string[] {
  return args.flatMap((arg: string, i: number): string | string[] =>
    !takesValue(args[i - 1] ?? "") && host.status(arg)?.isFolder ? expandOperands(host, [arg]) : arg,
  );
}

function quoted(argument: string): string {
  return `"${argument.replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n").replaceAll("\r", "\\r")}"`;
}

function runJavac(job: JavacJob, args: readonly string[]): number {
  const { rewritten, isIncremental } = job;
  if (rewritten === null) return start(job, args, {});
  // Its classes are not the ones that the state describes.
  if (isIncremental) rmSync(join(rewritten[rewritten.lastIndexOf("-d") + 1], STATE_FILE), { force: true });
  const folder = mkdtempSync(join(builtin("node:os").tmpdir(), "cortado-"));
  try {
    // The list may be too long for a command line, but the launcher reads -J only there.
    const isForLauncher = (arg: string): boolean => arg.startsWith("-J");
    const listed = rewritten.filter((arg: string): boolean => !isForLauncher(arg));
    writeFileSync(join(folder, "args"), listed.map(quoted).join("\n"));
    return start(job, [...rewritten.filter(isForLauncher), `@${join(folder, "args")}`], {
      JDK_JAVAC_OPTIONS: undefined,
    });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function start({ javac, hasPlugin }: JavacJob, args: readonly string[], variables: NodeJS.ProcessEnv): number {
  const opened = hasPlugin && (findJdk(process.env)?.version ?? 0) > 8 ? JAVAC_PACKAGES.split(" ") : [];
  const opens = opened.map(
    (name: string): string => `-J--add-opens=jdk.compiler/com.sun.tools.javac.${name}=ALL-UNNAMED`,
  );
  // If that javac should lead back to cortado after all, the job ends there.
  const env = { ...process.env, ...variables, CORTADO_HANDOVER: "never" };
  const { status, signal, error, stdout, stderr } = builtin("node:child_process").spawnSync(
    javac,
    [...opens, ...args],
    {
      env,
      maxBuffer: Number.POSITIVE_INFINITY,
    },
  );
  if (error !== undefined) throw new SystemFailure(`cannot start ${javac}: ${error.message}`);
  printOut(stdout);
  writeStream(STDERR, stderr);
  if (status === null) throw new SystemFailure(`${javac} was ended by ${signal}`);
  return status;
}

function canHandOver(args: readonly string[]): boolean {
  return typeof planHandover(args) !== "string";
}

function whyJavacIsBetter({ line, options, host }: Invocation): string | null {
  if (enablesDoclint(line)) return "cortado does not check doc comments (-Xdoclint)";
  if (findCharset(host, options.encoding) === null) return `cortado does not know the encoding ${options.encoding}`;
  const isTooOld = options.processing !== undefined && (findJdk(process.env)?.version ?? OLDEST_JAVA) < OLDEST_JAVA;
  return isTooOld ? `cortado runs annotation processors only in Java ${OLDEST_JAVA} or later` : null;
}

/** Throws `NeedsJavac` for a job that we could do only in part, if javac can have it. Otherwise lets it find that out later. */
export function preferJavacWhereBetter(invocation: Invocation, args: readonly string[]): Invocation {
  const reason = whyJavacIsBetter(invocation);
  if (reason !== null && canHandOver(args)) throw new NeedsJavac(reason);
  return { ...invocation, canHandOver: (): boolean => canHandOver(args) };
}

/** Does `job`. If that turns out to need javac, or meets a bug of ours, it has written nothing, and javac does it. */
export async function orHandOver(args: readonly string[], job: () => Promise<number>): Promise<number> {
  try {
    return await job();
  } catch (error: unknown) {
    if (!(error instanceof NeedsJavac || isOurBug(error))) throw error;
    const plan = planHandover(args);
    if (typeof plan === "string") {
      if (error instanceof NeedsJavac && error.reason === error.message) error.message += `, and ${plan}`;
      throw error;
    }
    // Build tools take a line with `File.java:3:` in it for an error. Maven drops notes, but shows what starts with `[`.
    const reason = error instanceof NeedsJavac ? error.reason : `cortado met a bug of its own${placeOf(error)}`;
    printError(`[cortado] Note: javac compiles this, because ${reason}.\n`);
    return runJavac(plan, args);
  }
}

function isOurBug(error: unknown): boolean {
  return error instanceof InternalFailure || error instanceof TypeError || error instanceof RangeError;
}

function placeOf(error: unknown): string {
  return error instanceof InternalFailure ? ` in ${error.place.replace(/:(\d+)$/, ", line $1")}` : "";
}
