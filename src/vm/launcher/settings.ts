// What the options of a command line mean for the VM's settings, and the lines that its flags print.

import type { Method } from "../classes/members.ts";
import {
  type Compilation,
  DEFAULT_SETTINGS,
  DEFAULT_THRESHOLD,
  type JitSettings,
  type VmSettings,
} from "../settings.ts";
import { LaunchError, type VmOptions } from "./options.ts";

export interface Tracing {
  print(text: string): void;
  /** Milliseconds since the start. */
  elapsed(): number;
}

interface CompileCommand {
  readonly verb: string;
  matches(method: Method): boolean;
}

/** Compiled code costs a later run little, so a run that is recorded compiles more. */
const RECORDING_THRESHOLD: number = 24;
const VERBS: readonly string[] = ["exclude", "compileonly", "print"];

/** `exclude,a.B::m`, `exclude a/B.m` or `exclude a/B m`; a `*` stands for any text. Other verbs only tune HotSpot. */
function parseCommand(text: string): CompileCommand[] {
  const [verb, ...words] = text.trim().split(/[\s,]+/);
  if (!VERBS.includes(verb.toLowerCase())) return [];
  const [target, descriptor] = words.join("::").split("(");
  const parts = target === "*" ? ["", "*", "*"] : (/^([^:]+)::([^:]+)/.exec(target) ?? /^(.+)\.([^.]+)$/.exec(target));
  if (parts === null) throw new LaunchError(`the compile command "${text}" needs a method, such as ${verb},Main::fib`);
  const pattern = (name: string): RegExp => new RegExp(`^${name.replace(/[^\w*]/g, "\\$&").replaceAll("*", ".*")}$`);
  const [owner, name] = [pattern(parts[1].replaceAll("/", ".")), pattern(parts[2])];
  const matches = (method: Method): boolean =>
    owner.test(method.owner.javaName) &&
    name.test(method.name) &&
    (descriptor === undefined || method.descriptor.startsWith(`(${descriptor}`));
  return [{ verb: verb.toLowerCase(), matches }];
}

/** In the columns of HotSpot's line: the time, the number, `%` for a loop, and the method. */
function compilationLine({ number, method, loopOffset, isRepeated, isFromCache }: Compilation, time: number): string {
  const loop = loopOffset < 0 ? "" : ` @ ${loopOffset}`;
  const note = isFromCache ? "   from the cache" : isRepeated ? "   again" : "";
  const columns = `${time.toFixed(0).padStart(7)} ${String(number).padStart(4)} ${loopOffset < 0 ? " " : "%"}`;
  return `${columns}     ${method.owner.javaName}::${method.name}${loop}${note}\n`;
}

function jitSettings({ mode, compileThreshold, compileCommands, flags }: VmOptions, tracing: Tracing): JitSettings {
  const commands = compileCommands.flatMap(parseCommand);
  const has = (verb: string, method?: Method): boolean =>
    commands.some((command) => command.verb === verb && (method === undefined || command.matches(method)));
  const printsAll = flags.get("PrintAssembly") === true;
  const printsLines = flags.get("PrintCompilation") === true;
  const onCompiled = (compilation: Compilation): void => {
    const printsSource = printsAll || has("print", compilation.method);
    if (printsLines || printsSource) tracing.print(compilationLine(compilation, tracing.elapsed()));
    if (printsSource) tracing.print(`${compilation.source}\n`);
  };
  const excludes = (method: Method): boolean =>
    has("exclude", method) || (has("compileonly") && !has("compileonly", method));
  const annotates = printsAll || has("print");
  const thresholds = {
    interpreted: Number.POSITIVE_INFINITY,
    compiled: 0,
    mixed: compileThreshold ?? (flags.has("AOTCacheOutput") ? RECORDING_THRESHOLD : DEFAULT_THRESHOLD),
  };
  return {
    threshold: thresholds[mode],
    excludes: has("exclude") || has("compileonly") ? excludes : undefined,
    onCompiled: printsLines || annotates ? onCompiled : undefined,
    annotates,
  };
}

/** Throws `LaunchError`. */
export function settingsOf(options: VmOptions, tracing: Tracing): VmSettings {
  const onClassLoaded = (name: string, source: string): void =>
    tracing.print(`[${(tracing.elapsed() / 1000).toFixed(3)}s][info][class,load] ${name} source: ${source}\n`);
  return {
    ...DEFAULT_SETTINGS,
    options,
    heapBytes: options.maxHeapBytes ?? DEFAULT_SETTINGS.heapBytes,
    stackBytes: options.stackBytes ?? DEFAULT_SETTINGS.stackBytes,
    processors: Math.max(Number(options.flags.get("ActiveProcessorCount")) | 0, 0) || DEFAULT_SETTINGS.processors,
    jit: jitSettings(options, tracing),
    onClassLoaded: options.tracesClasses ? onClassLoaded : undefined,
  };
}
