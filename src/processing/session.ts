// One job's conversation with the processors' JVM: it asks, and the compiler answers.

import { type Host, InputError } from "../classpath/host.ts";
import { openPlatform, type Platform } from "../classpath/platform.ts";
import { InternalFailure, SystemFailure } from "../compiler/failures.ts";
import { NeedsJavac } from "../compiler/options/command-line.ts";
import type { CompilerOptions } from "../compiler/options/options.ts";
import type { ProcessingOptions } from "../compiler/options/processing.ts";
import type { Report } from "../diagnostics/finish.ts";
import type { ProcessingKey } from "../diagnostics/messages/processing.ts";
import { Comments } from "./comments.ts";
import type { Expose, GeneratedFile } from "./filer.ts";
import type { MessageKind } from "./messages.ts";
import { type Overlay, OverlayHost } from "./overlay.ts";
import { Rounds } from "./rounds.ts";
import { encodeFrame, FrameReader, type Wire } from "./wire.ts";

/** The class to run, with the package's processing.jar as the class path. It serves one job after another. */
export const MAIN_CLASS: string = "cortado.processing.Main";

export interface JavaListener {
  /** From the program's standard output. The listener keeps the bytes. */
  onOutput(bytes: Uint8Array): void;
  onErrorOutput(bytes: Uint8Array): void;
  /** `cause` ends a sentence: "exited with status 1". */
  onEnd(cause: string): void;
}

/** A running `MAIN_CLASS`. */
export interface JavaLink {
  /** To its standard input. */
  write(bytes: Uint8Array): void;
  /** The job is over. If `isSound`, the program is asking for the next job, and could be kept. */
  close(isSound: boolean): void;
}

export interface ProcessingRequest {
  readonly options: CompilerOptions;
  readonly processing: ProcessingOptions;
  readonly host: Host;
  readonly platform?: Platform;
  readonly paths: readonly string[];
  /** Starts the user's `java`, or cortado's VM. It must not call the listener before it has returned. */
  readonly startJava: (listener: JavaListener) => JavaLink;
  readonly expose: Expose;
  /** Files to hide from the processors and the compiler. */
  readonly hidden?: readonly string[];
  /** How long a processor may go without a word to the compiler. */
  readonly patienceSeconds?: number;
  readonly signal?: AbortSignal;
}

export interface Printed {
  readonly stream: 1 | 2;
  readonly bytes: Uint8Array;
}

export interface Processed {
  readonly report: Report;
  /** What the processors printed. */
  readonly printed: readonly Printed[];
  /** Empty if a processor crashed. */
  readonly generated: readonly GeneratedFile[];
  /** The name of a processor that threw, hung or ended its JVM. The report says what happened. */
  readonly crashed: string | null;
  /** The compilation that is to follow, if any. It sees the generated files through the overlay. */
  readonly next: { options: CompilerOptions; paths: readonly string[]; overlay: Overlay; platform: Platform } | null;
}

const DEFAULT_PATIENCE_SECONDS: number = 600;

class Session implements JavaListener {
  readonly ended: Promise<void>;
  readonly printed: Printed[] = [];
  crashed: string | null = null;
  private readonly link: JavaLink;
  private readonly comments: Comments;
  private readonly reader: FrameReader = new FrameReader(
    (request: readonly Wire[]): void => this.receive(request),
    (bytes: Uint8Array): void => void this.printed.push({ stream: 1, bytes }),
  );
  private rounds: Rounds | null = null;
  private current: string = "";
  private lastHeard: number = Date.now();
  private finish: ((error?: unknown) => void) | null = null;

  /** The JVM starts first, so that it boots while the sources are read. */
  constructor(private readonly request: ProcessingRequest) {
    const { signal, patienceSeconds = DEFAULT_PATIENCE_SECONDS } = request;
    this.comments = new Comments(request.options.settings);
    this.link = request.startJava(this);
    const watch = setInterval((): void => {
      if (signal?.aborted) this.finish?.(signal.reason);
      if (Date.now() - this.lastHeard > patienceSeconds * 1000)
        this.crash(`gave no sign of life for ${patienceSeconds} s`);
    }, 100);
    this.ended = new Promise((resolve: () => void, reject: (error: unknown) => void): void => {
      this.finish = (error?: unknown): void => {
        this.finish = null;
        clearInterval(watch);
        this.link.close(error === undefined && this.crashed === null);
        if (error === undefined) resolve();
        else reject(error);
      };
    });
  }

  /** Runs `prepare` in the time that the JVM needs to boot and to load the processors. */
  begin(prepare: () => Rounds): Rounds | null {
    try {
      this.link.write(encodeFrame(this.job()));
      this.rounds = prepare();
      this.lastHeard = Date.now();
      if (this.rounds.isHopeless) this.finish?.();
    } catch (error: unknown) {
      this.finish?.(error);
    }
    return this.rounds;
  }

  onOutput(bytes: Uint8Array): void {
    try {
      this.reader.push(bytes);
    } catch (error: unknown) {
      const isExpected = [NeedsJavac, InputError, SystemFailure, InternalFailure].some(
        (type): boolean => error instanceof type,
      );
      this.finish?.(isExpected ? error : new InternalFailure("annotation processing", error));
    }
    this.lastHeard = Date.now();
  }

  onErrorOutput(bytes: Uint8Array): void {
    this.printed.push({ stream: 2, bytes });
  }

  onEnd(cause: string): void {
    this.crash(`ended its JVM, which ${cause}`);
  }

  private crash(what: string): void {
    if (this.finish === null) return;
    this.crashed = this.current;
    if (this.current === "")
      this.rounds?.log.report("error", "proc.cant.start", [what.replace("ended its JVM, which", "their JVM")]);
    else this.rounds?.log.report("error", "proc.crashed", [this.current, what]);
    this.finish();
  }

  /** In the order of the Java side's Settings. */
  private job(): Wire {
    const { processing: given, options, host } = this.request;
    const { source, enablePreview } = options.settings;
    const path = given.path.map((entry: string): string => host.canonicalPath(entry));
    const printing = [given.printsElements, given.printsRounds, given.printsMatches];
    return [
      path,
      given.isModulePath,
      given.names,
      given.arguments,
      source,
      enablePreview,
      options.encoding,
      ...printing,
    ];
  }

  private receive(request: readonly Wire[]): void {
    if (this.finish === null || this.rounds === null) return;
    const answer = this.answer(this.rounds, request);
    if (answer !== undefined) this.link.write(encodeFrame(answer));
  }

  /** Undefined for a request that has no answer. */
  private answer(rounds: Rounds, request: readonly Wire[]): Wire | undefined {
    const [name, first, second] = request as string[];
    switch (name) {
      case "job":
        // Its answer has gone ahead.
        return undefined;
      case "round":
        return rounds.next();
      case "comment": {
        const file = rounds.model.sourceAt(first);
        return file && this.comments.before(file, request[2] as number);
      }
      case "insides":
        throw new NeedsJavac(
          `${this.current ? `the annotation processor ${this.current}` : "an annotation processor"} uses javac's own class ${first}`,
        );
      case "calling":
      case "print":
      case "report":
      case "idle":
      case "done":
        this.hear(rounds, request);
        return undefined;
      default: {
        const answer = rounds.model.answer(name, first, second);
        return answer === undefined ? rounds.filer.answer(rounds.model, request) : answer;
      }
    }
  }

  private hear(rounds: Rounds, [name, ...args]: readonly Wire[]): void {
    if (name === "calling") this.current = args[0] as string;
    else if (name === "print") this.printed.push({ stream: args[0] as 1 | 2, bytes: args[1] as Uint8Array });
    else if (name === "report") {
      const file = args[3] === null ? null : rounds.model.sourceAt(args[3] as string);
      rounds.log.report(args[0] as MessageKind, args[1] as ProcessingKey, args[2] as string[], file, args[4] as number);
    } else if (name === "idle") {
      const { classNames } = this.request.processing;
      if (classNames.length > 0)
        rounds.log.report("error", "proc.no.explicit.annotation.processing.requested", [classNames.join(",")]);
      else if (this.request.processing.isOnly) rounds.log.report("warning", "proc.proc-only.requested.no.procs", []);
    } else if (args[0] !== null) this.crash(`threw ${(args[0] as string).trimEnd()}`);
    else this.finish?.();
  }
}

/** Runs the processors. It writes nothing. Throws `NeedsJavac`, `InputError` or `InternalFailure`. */
export async function runProcessors(request: ProcessingRequest): Promise<Processed> {
  const { options, processing, paths, hidden = [] } = request;
  const host = new OverlayHost(request.host, new Map());
  for (const path of hidden) host.files.set(host.keyOf(path), null);
  const session = new Session(request);
  let platform = request.platform as Platform;
  const rounds = session.begin((): Rounds => {
    platform ??= openPlatform(request.host, options.platform);
    return new Rounds(host, platform, options, processing, paths, request.expose);
  }) as Rounds;
  await session.ended;
  const { printed, crashed } = session;
  if (crashed !== null) return { report: rounds.log.finish(), printed, generated: [], crashed, next: null };
  const compiles = rounds.conclude();
  return {
    report: rounds.log.finish(),
    printed,
    generated: [...rounds.filer.created.values()].filter(({ bytes }: GeneratedFile): boolean => bytes !== null),
    crashed,
    next: compiles ? { options: rounds.options, paths: rounds.paths, overlay: host.files, platform } : null,
  };
}
