// The `java` launcher's command line: its variables, argument files and options, and what is to be started.

import { readFileSync } from "node:fs";
import { splitArgumentFile, splitOptionsVariable } from "../../compiler/options/argument-files.ts";
import { NodeHost } from "../../node/file-system.ts";
import { programPath } from "../../node/vm/paths.ts";
import {
  applyOption,
  defaultOptions,
  LaunchError,
  OPTIONS_WITH_VALUE,
  type VmOptions,
} from "../../vm/launcher/options.ts";

export interface MainProgram {
  readonly kind: "class" | "jar" | "module" | "source";
  /** A class, a jar's path, `module[/class]`, or a source file's path. */
  readonly name: string;
}

export interface JavaCommand {
  readonly options: VmOptions;
  main: MainProgram | null;
  args: readonly string[];
  /** The options that ask the launcher itself for something, such as `-version` and `--source`, with their values. */
  readonly requests: Map<string, string>;
  /** In this machine's form, without wildcards. */
  classPath: readonly string[];
  /** For standard error: the variables that took part. */
  readonly notes: string[];
}

type Variables = Readonly<Record<string, string | undefined>>;

/** These end the command line. */
const FINAL_REQUESTS: readonly string[] =
  "-version --version -fullversion --full-version --help -help -h -? -X --help-extra".split(" ");
const OTHER_REQUESTS: RegExp = /^(?:-showversion|--show-version|--dry-run|--list-modules|-XshowSettings(?::.*)?)$/;
const IS_WINDOWS: boolean = process.platform === "win32";
const SEPARATOR: string = IS_WINDOWS ? ";" : ":";

/** Throws `LaunchError`. */
export function readJavaCommand(args: readonly string[], env: Variables): JavaCommand {
  const reader = new CommandReader();
  reader.readVariable("JAVA_TOOL_OPTIONS", env);
  reader.readVariable("JDK_JAVA_OPTIONS", env);
  reader.read(args);
  reader.readVariable("_JAVA_OPTIONS", env);
  return reader.finish(env);
}

class CommandReader {
  private readonly command: JavaCommand = {
    options: defaultOptions(),
    main: null,
    args: [],
    requests: new Map(),
    classPath: [],
    notes: [],
  };
  private expandsFiles: boolean = true;
  private isJar: boolean = false;

  readVariable(name: string, env: Variables): void {
    if (!env[name]) return;
    const args = splitOptionsVariable(env[name]);
    if (args === null) throw new LaunchError(`${name} has a quote that is never closed`);
    const { main, notes } = this.command;
    const wasJar = this.isJar;
    notes.push(`Note: using ${name}: ${env[name]}`);
    this.read(args);
    if (this.command.main !== main || this.isJar !== wasJar) {
      throw new LaunchError(`${name} may hold options only, and not what is to be started`);
    }
  }

  read(args: readonly string[]): void {
    const pending = [...args];
    /** How many of `pending` came from an argument file, where `@` means nothing. */
    let literalCount = 0;
    const next = (): string | undefined => {
      while (literalCount === 0 && this.expandsFiles && /^@./s.test(pending[0] ?? "")) {
        const name = pending[0].slice(1);
        const words = name.startsWith("@") ? [name] : splitArgumentFile(readText(name, "the argument file"));
        pending.splice(0, 1, ...words);
        literalCount = words.length;
      }
      literalCount = Math.max(literalCount - 1, 0);
      return pending.shift();
    };
    const { command } = this;
    const earlierMain = command.main;
    for (let argument = next(); argument !== undefined; argument = next()) {
      if (argument.startsWith("-")) this.takeOption(argument, next);
      else command.main = { kind: this.kindOf(argument), name: argument };
      if (command.main !== earlierMain) command.args = pending;
      if (command.main !== earlierMain || FINAL_REQUESTS.includes(argument)) return;
    }
  }

  finish(env: Variables): JavaCommand {
    const { command } = this;
    const { main, options, args } = command;
    const { properties } = options;
    if (this.isJar && main === null) throw new LaunchError("-jar needs a jar");
    if (command.requests.has("--source") && main !== null && main.kind !== "source") {
      throw new LaunchError("--source goes with a source file, not with -jar or -m");
    }
    const path = properties.get("java.class.path") ?? (env.CLASSPATH || (main?.kind === "module" ? "" : "."));
    command.classPath = main?.kind === "jar" ? [main.name] : path.split(SEPARATOR).flatMap(expandWildcard);
    properties.set("java.class.path", command.classPath.map(inProgramForm).join(":"));
    if (main?.kind === "module") properties.set("jdk.module.main", main.name.split("/")[0]);
    if (main?.kind === "jar") command.main = { kind: "jar", name: inProgramForm(main.name) };
    if (main !== null) properties.set("sun.java.command", [main.name, ...args].join(" "));
    properties.set("sun.java.launcher", "SUN_STANDARD");
    for (const key of ["jdk.module.path", "jdk.module.upgrade.path"]) {
      const value = properties.get(key);
      if (value !== undefined) properties.set(key, value.split(SEPARATOR).map(inProgramForm).join(":"));
    }
    return command;
  }

  /** A missing `Main.java` is taken for a class, as `java` takes it. */
  private kindOf(name: string): MainProgram["kind"] {
    if (this.isJar) return "jar";
    const isSource = this.command.requests.has("--source") || (name.endsWith(".java") && new NodeHost().status(name));
    return isSource ? "source" : "class";
  }

  private takeOption(argument: string, next: () => string | undefined): void {
    const joined = /^(--[^=]+)=(.*)$/s.exec(argument);
    const name = OPTIONS_WITH_VALUE.get(joined?.[1] ?? argument);
    const { options, requests } = this.command;
    if (name !== undefined) {
      const value = joined?.[2] ?? next();
      if (value === undefined || (name !== "--class-path" && /^(?:-|$)/.test(value))) {
        throw new LaunchError(`${joined?.[1] ?? argument} needs a value`);
      }
      if (name === "--class-path") options.properties.set("java.class.path", value);
      else if (name === "--module") this.command.main = { kind: "module", name: value };
      else if (name === "--source" || name === "--describe-module") requests.set(name, value);
      else applyOption(options, `${name}=${value}`);
    } else if (argument === "-jar") this.isJar = true;
    else if (argument === "--disable-@files") this.expandsFiles = false;
    else if (FINAL_REQUESTS.includes(argument) || OTHER_REQUESTS.test(argument)) {
      requests.set(argument.split(":")[0], argument);
    } else {
      applyOption(options, argument);
      const file = /^-XX:CompileCommandFile=(.*)$/s.exec(argument)?.[1];
      const lines = file === undefined ? [] : readText(file, "the file of compile commands").split("\n");
      options.compileCommands.push(
        ...lines.map((line: string): string => line.replace(/#.*/, "").trim()).filter(Boolean),
      );
    }
  }
}

function readText(path: string, what: string): string {
  try {
    return readFileSync(path, "utf8");
  } catch {
    throw new LaunchError(`cannot read ${what} ${path}`);
  }
}

/** `lib/*` is every jar in `lib`. */
function expandWildcard(entry: string): string[] {
  if (!/(?:^|[/\\])\*$/.test(entry)) return [entry];
  const folder = entry.slice(0, -1);
  const jars = (new NodeHost().list(folder || ".") ?? []).filter((name: string): boolean =>
    /\.(?:jar|JAR)$/.test(name),
  );
  return jars.length === 0 ? [entry] : jars.map((name: string): string => folder + name);
}

/** The program parts its paths with ":", so on Windows they lose their drive's colon. */
function inProgramForm(path: string): string {
  return IS_WINDOWS && path !== "" ? programPath(path) : path;
}
