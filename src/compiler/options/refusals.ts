// Options that would run Java code inside the compiler, or checks that cortado lacks. None is skipped in silence.

import { InputError } from "../../classpath/host.ts";
import { PathOpener } from "../../classpath/search-path.ts";
import { Log } from "../../diagnostics/log.ts";
import { type CommandLine, NeedsJavac } from "./command-line.ts";
import { type Environment, NEWEST_RELEASE } from "./options.ts";
import { splitPath } from "./search.ts";

const PROCESSOR_SERVICE: string = "javax.annotation.processing.Processor";
/** From this JDK on, javac looks for processors only when an option asks for processing. */
const FIRST_EXPLICIT_PROCESSING: number = 23;

const REFUSED: Readonly<Record<string, string>> = {
  "-Xplugin:": "compiler plugins work on javac's own trees",
  "-Xprint": "cortado cannot run annotation processors",
  "-profile": "cortado does not check compact profiles",
};

export function enablesDoclint(line: CommandLine): boolean {
  return line.has("-Xdoclint") || line.list("-Xdoclint:").some((group: string): boolean => !/^(none|-)/.test(group));
}

/** Throws `NeedsJavac`. */
export function refuseUnsupported(line: CommandLine, environment: Environment, classPath: readonly string[]): void {
  for (const [option, reason] of Object.entries(REFUSED)) {
    const name = option.replace(":", "");
    if (line.has(option)) throw new NeedsJavac(`${name} is not supported: ${reason}`);
  }
  if (line.last("-proc:") === "only") throw new NeedsJavac("-proc:only is not supported");
  const processor = line.last("-proc:") === "none" ? null : findProcessor(line, environment, classPath);
  if (processor !== null) throw new NeedsJavac(`cortado cannot run the annotation processor ${processor}`);
}

function findProcessor(line: CommandLine, environment: Environment, classPath: readonly string[]): string | null {
  const named = line.last("-processor");
  if (named) return named;
  const modulePath = splitPath(line.last("--processor-module-path"), environment);
  if (modulePath.length > 0) return `on ${modulePath[0]}`;
  const ownPath = line.last("--processor-path");
  const isImplicit = (environment.jdk?.version ?? NEWEST_RELEASE) < FIRST_EXPLICIT_PROCESSING;
  if (ownPath === null && !isImplicit && !line.has("-proc:") && !line.has("-A")) return null;
  const paths = ownPath === null ? classPath : splitPath(ownPath, environment);
  const opener = new PathOpener(environment.host, new Log(new Set()), NEWEST_RELEASE);
  for (const path of paths) {
    const name = declaredProcessor(opener, path);
    if (name !== null) return `${name} (in ${path})`;
  }
  return null;
}

function declaredProcessor(opener: PathOpener, path: string): string | null {
  const status = opener.host.status(path);
  if (status === null) return null;
  try {
    const container = status.isFolder ? opener.openFolder(path) : opener.openJar(path);
    const service = container.find("META-INF/services", PROCESSOR_SERVICE);
    return service && (/^\s*([^#\s]+)/m.exec(new TextDecoder().decode(service.read()))?.[1] ?? null);
  } catch (error: unknown) {
    // The compilation reports a jar that it cannot read.
    if (error instanceof InputError) return null;
    throw error;
  }
}
