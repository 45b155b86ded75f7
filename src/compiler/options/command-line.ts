// Sorts javac's arguments into options and files. What the options mean is settled in resolve.ts.

import { LINT_CATEGORIES } from "./lint.ts";

/** A bad call: exit status 2. `key` is javac's, where `-XDrawDiagnostics` shows one. */
export class UsageError extends Error {
  showsKey: boolean = false;

  constructor(
    message: string,
    readonly key: string | null = null,
  ) {
    super(message);
    this.name = "UsageError";
  }
}

/** A job that cortado cannot do, and that a JDK's javac perhaps can. `reason` ends the note about handing it over. */
export class NeedsJavac extends UsageError {
  constructor(
    readonly reason: string,
    message: string = reason,
    key: string | null = null,
  ) {
    super(message, key);
  }
}

/** In these tables the first spelling is the one that `CommandLine` is asked for. */
const FLAGS: readonly string[] = [
  "-g",
  "-nowarn",
  "-deprecation",
  "-parameters",
  "-verbose",
  "-Werror",
  "-Xlint",
  "--enable-preview",
  "--help -help -?",
  "--help-extra -X",
  "--help-lint",
  "--version -version",
  "--full-version -fullversion",
  "--disable-line-doc-comments",
  "-doe",
  "-warnunchecked",
  "-O",
  "--debug",
  "-Xdoclint",
  "-Xprint",
  "-XprintProcessorInfo",
  "-XprintRounds",
  "--incremental",
  "--watch",
  "--timings",
  "--server",
];

const WITH_VALUE: readonly string[] = [
  "-d",
  "-s",
  "-h",
  "-encoding",
  "--class-path -classpath -cp",
  "--source-path -sourcepath",
  "--boot-class-path -bootclasspath",
  "--module-path -p",
  "--module-source-path",
  "--upgrade-module-path",
  "--module -m",
  "--module-version",
  "--add-modules",
  "--limit-modules",
  "--add-exports",
  "--add-reads",
  "--add-opens",
  "--patch-module",
  "--system",
  "--release",
  "--source -source",
  "--target -target",
  "-extdirs",
  "-endorseddirs",
  "-profile",
  "-processor",
  "--processor-path -processorpath",
  "--processor-module-path",
  "--default-module-for-created-files",
  "-Xmaxerrs",
  "-Xmaxwarns",
  "-Xstdout",
  "--should-stop",
  "--diags",
  "--diagnostics",
  "--jobs",
  "--api-jar",
  "--cache-dir",
  "--handover",
];

/** Options that run into their value, with the values allowed. */
const PREFIXES: readonly (readonly [string, RegExp])[] = [
  ["-g:", /^(none|(lines|vars|source)(,(lines|vars|source))*)$/],
  ["-proc:", /^(none|only|full)$/],
  ["-implicit:", /^(none|class)$/],
  ["-Xlint:", /./],
  ["-Xdiags:", /^(compact|verbose)$/],
  ["-Xpkginfo:", /^(always|legacy|nonempty)$/],
  ["-Xprefer:", /^(source|newer)$/],
  ["-Xdoclint:", /./],
  ["-Xdoclint/package:", /./],
  ["-Xplugin:", /./],
  ["-Xbootclasspath:", /^/],
  ["-Xbootclasspath/a:", /^/],
  ["-Xbootclasspath/p:", /^/],
  ["-Djava.ext.dirs=", /^/],
  ["-Djava.endorsed.dirs=", /^/],
  ["--debug=", /./],
  ["--debug:", /./],
  ["-XD", /./],
  ["-A", /./],
  ["-J", /./],
];

function spellingIn(table: readonly string[], name: string): string | undefined {
  return table.find((entry: string): boolean => ` ${entry} `.includes(` ${name} `))?.split(" ")[0];
}

/** Whether the next argument is the value of `option`. */
export function takesValue(option: string): boolean {
  return spellingIn(WITH_VALUE, option) !== undefined;
}

function isLintKey(key: string): boolean {
  return key === "all" || key === "none" || LINT_CATEGORIES.includes(key.replace(/^-/, ""));
}

export class CommandLine {
  readonly files: string[] = [];
  /** Operands that name classes for annotation processors. */
  readonly classNames: string[] = [];
  private readonly values: Map<string, string[]> = new Map();

  /** Argument files are already expanded. Throws `UsageError`. */
  constructor(args: readonly string[]) {
    for (let i = 0; i < args.length; i++) {
      if (args[i].startsWith("-")) i += this.takeOption(args[i], args[i + 1]);
      else this.files.push(args[i]);
    }
    if (
      ["-processor", "--processor-path", "--processor-module-path", "-Xprint"].some(this.has, this) ||
      this.last("-proc:") === "only"
    ) {
      this.separateClassNames();
    }
    const stray = this.files.find((path: string): boolean => !path.endsWith(".java"));
    // Rebuilds take folders too.
    if (stray !== undefined && !this.has("--incremental") && !this.has("--watch")) {
      throw new UsageError(`${stray || '""'} is neither an option nor a source file, whose name ends in .java`);
    }
  }

  has(option: string): boolean {
    return this.values.has(option);
  }

  all(option: string): readonly string[] {
    return this.values.get(option) ?? [];
  }

  /** A later option overrides an earlier one. */
  last(option: string): string | null {
    return this.all(option).at(-1) ?? null;
  }

  /** The items of every use of an option that takes a list with commas. */
  list(option: string): string[] {
    return this.all(option).flatMap((value: string): string[] => value.split(",").filter(Boolean));
  }

  /** The value of `-XDname=value`, or `name` itself for `-XDname`. */
  hidden(name: string): string | null {
    const found = this.all("-XD").findLast((text: string): boolean => text === name || text.startsWith(`${name}=`));
    return found?.slice(found.indexOf("=") + 1) ?? null;
  }

  private separateClassNames(): void {
    if (this.has("--incremental") || this.has("--watch")) return;
    for (const operand of this.files.splice(0)) {
      const isName = !operand.endsWith(".java") && /^([^/\\\s]+\/)?[^/\\\s.]+(\.[^/\\\s.]+)*$/.test(operand);
      (isName ? this.classNames : this.files).push(operand);
    }
  }

  /** Returns how many of the following arguments were used. */
  private takeOption(argument: string, next: string | undefined): number {
    const flag = spellingIn(FLAGS, argument);
    if (flag !== undefined) return this.add(flag, "", 0);
    const separate = spellingIn(WITH_VALUE, argument);
    if (separate !== undefined) {
      if (next === undefined) throw new UsageError(`${argument} needs a value`);
      return this.add(separate, next, 1);
    }
    const joined = /^(--[^=:]+)[=:](.*)$/s.exec(argument);
    const long = joined && spellingIn(WITH_VALUE, joined[1]);
    if (joined && long) return this.add(long, joined[2], 0);
    for (const [prefix, allowed] of PREFIXES) {
      const value = argument.slice(prefix.length);
      if (!argument.startsWith(prefix) || !allowed.test(value)) continue;
      if (prefix !== "-Xlint:" || value.split(",").filter(Boolean).every(isLintKey)) return this.add(prefix, value, 0);
    }
    const message = `unknown option: ${argument} (--help lists the options)`;
    throw new NeedsJavac(`cortado does not know the option ${argument}`, message);
  }

  private add(option: string, value: string, used: number): number {
    const values = this.values.get(option);
    if (values === undefined) this.values.set(option, [value]);
    else values.push(value);
    return used;
  }
}
