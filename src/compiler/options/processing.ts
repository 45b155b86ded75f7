// Whether javac would run annotation processors for a command line, and which.

import { InputError } from "../../classpath/host.ts";
import { PathOpener } from "../../classpath/search-path.ts";
import { Log } from "../../diagnostics/log.ts";
import { type CommandLine, NeedsJavac, UsageError } from "./command-line.ts";
import { type Environment, NEWEST_RELEASE } from "./options.ts";
import { splitPath } from "./search.ts";

export interface ProcessingOptions {
  /** Where the processors' classes are. */
  readonly path: readonly string[];
  readonly isModulePath: boolean;
  /** `-processor`; null if service files name them. */
  readonly names: readonly string[] | null;
  /** `-Akey=value` */
  readonly arguments: readonly (readonly [key: string, value: string | null])[];
  /** Operands that name classes. */
  readonly classNames: readonly string[];
  /** `-s` and `-d` */
  readonly sourceFolder: string | null;
  readonly classFolder: string | null;
  /** `--default-module-for-created-files` */
  readonly defaultModule: string | null;
  /** `-proc:only`: nothing is compiled. */
  readonly isOnly: boolean;
  /** No `-implicit:` was given, so it is worth a warning that the sources which look-ups find are not processed. */
  readonly warnsOfImplicit: boolean;
  /** `-Xprint`, `-XprintRounds`, `-XprintProcessorInfo` */
  readonly printsElements: boolean;
  readonly printsRounds: boolean;
  readonly printsMatches: boolean;
  /** The `-J` options, without that prefix. */
  readonly jvmOptions: readonly string[];
}

const PROCESSOR_SERVICE: string = "javax.annotation.processing.Processor";
/** From this JDK on, javac looks for processors only when an option asks for processing. */
const FIRST_EXPLICIT_PROCESSING: number = 23;
const ASKING_OPTIONS: readonly string[] = [
  "-proc:",
  "-A",
  "-processor",
  "--processor-path",
  "--processor-module-path",
  "-XprintRounds",
  "-XprintProcessorInfo",
];

/** Any processor that loads a class of javac's is found out as it runs. Knowing these spares starting a JVM for that. */
const KNOWN_TO_NEED_JAVAC: RegExp =
  /^(lombok\.|org\.springframework\.boot\.configurationprocessor\.|org\.checkerframework\.|manifold\.)/;

/** Undefined if no processor is to run. Throws `UsageError`. */
export function resolveProcessing(
  line: CommandLine,
  environment: Environment,
  classPath: readonly string[],
): ProcessingOptions | undefined {
  const isImplicit = (environment.jdk?.version ?? NEWEST_RELEASE) < FIRST_EXPLICIT_PROCESSING;
  const printsElements = line.has("-Xprint");
  const isOn =
    printsElements || (line.last("-proc:") !== "none" && (isImplicit || ASKING_OPTIONS.some(line.has, line)));
  const given = line.all("-A").map(parseArgument);
  if (!isOn) return undefined;
  const isModulePath = line.has("--processor-module-path");
  if (isModulePath && line.has("--processor-path")) {
    throw new UsageError(
      "give --processor-path or --processor-module-path, not both",
      "processorpath.no.processormodulepath",
    );
  }
  const ownPath = line.last("--processor-module-path") ?? line.last("--processor-path");
  const path = ownPath === null ? classPath : splitPath(ownPath, environment);
  const names = line.has("-processor") ? (line.last("-processor") ?? "").split(",").filter(Boolean) : null;
  const isOnly = printsElements || line.last("-proc:") === "only";
  const found = printsElements ? [] : (names ?? declaredProcessors(path, environment));
  const unfit = found.find((name: string): boolean => KNOWN_TO_NEED_JAVAC.test(name));
  if (unfit !== undefined) throw new NeedsJavac(`the annotation processor ${unfit} uses javac's own classes`);
  if (found.length === 0 && !isOnly && line.classNames.length === 0 && !(isModulePath && path.length > 0))
    return undefined;
  return {
    path,
    isModulePath,
    names,
    arguments: given,
    classNames: line.classNames,
    sourceFolder: line.last("-s"),
    classFolder: line.last("-d"),
    defaultModule: line.last("--default-module-for-created-files"),
    isOnly,
    warnsOfImplicit: !line.has("-implicit:"),
    printsElements,
    printsRounds: line.has("-XprintRounds") || line.has("-verbose"),
    printsMatches: line.has("-XprintProcessorInfo") || line.has("-verbose"),
    jvmOptions: line.all("-J"),
  };
}

/** `-Akey` and `-Akey=` both have no value. */
function parseArgument(text: string): [string, string | null] {
  const [key] = text.split("=", 1);
  if (
    !key.split(".").every((part: string): boolean => /^[\p{L}\p{Sc}\p{Pc}][\p{L}\p{Sc}\p{Pc}\p{N}\p{M}]*$/u.test(part))
  ) {
    throw new UsageError(
      `-A${text}: the key of a processor's option must be names with dots between them`,
      "invalid.A.key",
    );
  }
  return [key, text.slice(key.length + 1) || null];
}

function declaredProcessors(paths: readonly string[], environment: Environment): string[] {
  const opener = new PathOpener(environment.host, new Log(new Set()), NEWEST_RELEASE);
  return paths.flatMap((path: string): string[] => {
    const status = opener.host.status(path);
    if (status === null) return [];
    try {
      const container = status.isFolder ? opener.openFolder(path) : opener.openJar(path);
      const service = container.find("META-INF/services", PROCESSOR_SERVICE);
      return (service && new TextDecoder().decode(service.read()).match(/(?<=^[ \t]*)[^#\s]+/gm)) ?? [];
    } catch (error: unknown) {
      // The compilation reports a jar that it cannot read.
      if (error instanceof InputError) return [];
      throw error;
    }
  });
}
