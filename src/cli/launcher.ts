// The entry of every executable: picks the command, loads only its bundle, and turns failures into one line.

import { statSync } from "node:fs";
import { join } from "node:path";
import { VERSION } from "../compiler/version.ts";
import { loadBundle } from "../node/code-cache.ts";
import { errorCode, printError, printOut } from "../node/output.ts";
import { describeFailure } from "./failure.ts";
import { isForResident, isForServer } from "./server/choice.ts";
import type * as Client from "./server/client.ts";

/** Set by the build: the names of the files in commands/. */
declare const COMMANDS: readonly string[];

interface Command {
  run(args: string[], saveCache: () => void): number | Promise<number>;
}

const USAGE: string = `Usage: cortado <command> [arguments]

  javac ARGS                       compile Java, with javac's options
  java ARGS                        run a program on cortado's virtual machine, with java's options
  run FILE.java [ARGS]             compile, then start the program with your java, or else on that machine
  runtime install [FROM]           get the class library for running Java
  server status | stop             the compile server, which javac --server starts
  javap ARGS                       print class files, with javap's options
  disasm [--exact] [-d DIR] INPUT  class files to assembly text
  asm -d DIR INPUT                 assembly text to class files
  verify INPUT                     the JVM's verification
  desugar [-d DIR] FILE.java...    the program as plain Java, after lowering
  explain FILE.java | KEY          what the compiler decided, or what a diagnostic means
  compare A B                      whether the bytecode is the same
  decompile [-d DIR] INPUT         class files to Java
  repack -o NEW.jar OLD.jar INPUT  a copy of a jar, with classes replaced
  explore [FILE...]                serve the browser page on loopback
  setup maven|gradle [--undo]      put cortado into the build in this folder

INPUT is a file, a folder or a jar; - is standard input. Each command takes --help.
`;

/** Of the names of source files. */
const LARGE_JOB_CHARACTERS: number = 1000;

/** Unlike the compiler, these recurse along chains such as `x.f().g()…`, which may be thousands of calls long. */
const RECURSIVE_COMMANDS: readonly string[] = ["decompile", "desugar"];

export function launch(argv: string[]): void {
  process.on("uncaughtException", fail);
  dispatch(argv).then((status: number): void => {
    // Their output is synchronous, so there is nothing to wait for, and freeing the heap would only take time.
    if (["javac", "java", "run"].includes(argv[0])) process.exit(status);
    process.exitCode = status;
  }, fail);
}

async function dispatch([name, ...args]: string[]): Promise<number> {
  if (name === undefined) {
    printError(USAGE);
    return 2;
  }
  if (name === "help" && args.length === 1) return dispatch([args[0], "--help"]);
  if (["help", "--help", "-help", "-h"].includes(name)) {
    printOut(USAGE);
    return 0;
  }
  if (name === "--version" || name === "-version") {
    printOut(`cortado ${VERSION}\n`);
    return 0;
  }
  if (!COMMANDS.includes(name)) {
    const hint = name.endsWith(".java") ? `try: cortado javac ${name}` : "cortado --help lists the commands";
    printError(`error: unknown command: ${name} (${hint})\n`);
    return 2;
  }
  const deepStatus = RECURSIVE_COMMANDS.includes(name) ? await onDeepStack([name, ...args]) : null;
  if (deepStatus !== null) return deepStatus;
  const isResident = name === "javac" && isForResident(args);
  if (name === "javac" && !isResident && isForServer(args)) {
    const served = await (require(join(__dirname, "client.cjs")) as typeof Client).compileOnServer(args);
    if (served !== null) return served;
  }
  const bundle = loadBundle<Command>(
    join(__dirname, `${isResident ? "resident" : name}.cjs`),
    require,
    name === "javac" && looksLarge(args),
  );
  const status = await bundle.exports.run(args, bundle.saveCache);
  if (status === 0 && !isResident && args.some(isInput)) bundle.saveCache();
  return status;
}

/** Runs the command on a thread with a large stack, and gives its status. Null on that thread itself. */
function onDeepStack(argv: readonly string[]): Promise<number> | null {
  const { Worker, workerData }: typeof import("node:worker_threads") = require("node:worker_threads");
  if (workerData?.isDeep) return null;
  const start = "const { launcher, argv } = require('node:worker_threads').workerData; require(launcher).launch(argv);";
  const worker = new Worker(start, {
    eval: true,
    workerData: { isDeep: true, launcher: __filename, argv },
    resourceLimits: { stackSizeMb: 256, maxYoungGenerationSizeMb: 96 },
  });
  return new Promise((resolve: (status: number) => void, reject: (error: Error) => void): void => {
    worker.on("exit", resolve).on("error", reject);
  });
}

/** A guess, made before any code is loaded, that the job has dozens of files. */
function looksLarge(args: readonly string[]): boolean {
  const lengthOf = (argument: string): number => {
    if (!argument.startsWith("@")) return argument.endsWith(".java") ? argument.length : 0;
    try {
      return statSync(argument.slice(1)).size;
    } catch {
      return 0;
    }
  };
  return args.reduce((sum: number, argument: string): number => sum + lengthOf(argument), 0) > LARGE_JOB_CHARACTERS;
}

/** A call like `-version` runs too little code to be worth caching. */
function isInput(argument: string): boolean {
  return !argument.startsWith("-");
}

function fail(error: unknown): void {
  // The reader has seen all that it wants, as with `| head`.
  if (errorCode(error) === "EPIPE") process.exit(0);
  const { message, status } = describeFailure(error);
  printError(message);
  process.exit(status);
}
