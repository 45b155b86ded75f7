// A worker thread's part of a compilation. It has its own symbols for every file, and takes bodies from a shared queue.

import { InputError } from "../../classpath/host.ts";
import { type ClassOutput, Compilation, type CompilationSetup } from "../../compiler/compilation.ts";
import { InternalFailure } from "../../compiler/failures.ts";
import { compilePaths } from "../../compiler/job.ts";
import { Timings } from "../../compiler/timings.ts";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { type PackedDiagnostic, packDiagnostic } from "../../diagnostics/transport.ts";
import { OverlayHost } from "../../processing/overlay.ts";
import type { CompilationUnit } from "../../syntax/tree.ts";
import { NodeHost } from "../file-system.ts";
import { adoptPipedFile } from "../standard-input.ts";
import type { Done, PackedClass, Portion, Reply, Task } from "./protocol.ts";
import { SharedSourceHost } from "./shared-sources.ts";

/** How far the lists of a compilation had grown when a portion ended. */
interface Mark {
  readonly position: number;
  readonly diagnostics: number;
  readonly classes: number;
  readonly headers: number;
}

export function perform(task: Task): Reply {
  if (task.piped !== null) adoptPipedFile(task.piped);
  const files = task.sources === null ? new NodeHost() : new SharedSourceHost(task.sources, task.paths);
  const setup: CompilationSetup = {
    options: task.options,
    host: task.overlay === undefined ? files : new OverlayHost(files, task.overlay),
    deferBodies: true,
    deferDeclarations: !task.checksDeclarations,
    timings: task.wantsTimings ? new Timings() : undefined,
    onUnit: task.queue === null ? (): void => void Atomics.add(task.taken, 0, 1) : undefined,
  };
  try {
    if (task.queue !== null) return takeShare(setup, task, task.queue);
    const compilation = compilePaths(setup, task.paths);
    const start: Mark = { position: -1, diagnostics: 0, classes: 0, headers: 0 };
    return pack(compilation, [start, markOf(compilation, 0)], setup);
  } catch (error: unknown) {
    if (error instanceof InputError) return { kind: "input-error", path: error.path, reason: error.reason };
    // It may have met a faulty declaration that the checking worker is about to report.
    if (error instanceof InternalFailure && !task.checksDeclarations) return { kind: "needs-order" };
    if (error instanceof InternalFailure) return { kind: "failure", place: error.place, cause: error.cause };
    throw error;
  }
}

function takeShare(setup: CompilationSetup, { paths, taken }: Task, queue: readonly number[]): Reply {
  const compilation = new Compilation(setup);
  const marks: Mark[] = [];
  let isQueueEmpty = false;
  function* share(): Generator<CompilationUnit> {
    marks.push(markOf(compilation, -1));
    // After an error, or with a source that a look-up found, the order of the files matters.
    while (compilation.log.errorCount === 0 && compilation.units.length === paths.length) {
      const position = queue.at(Atomics.add(taken, 0, 1));
      isQueueEmpty = position === undefined;
      if (position === undefined) return;
      yield compilation.units[position];
      marks.push(markOf(compilation, position));
    }
  }
  compilation.run(paths, share());
  return isQueueEmpty ? pack(compilation, marks, setup) : { kind: "needs-order" };
}

function markOf({ log, outputs, headers }: Compilation, position: number): Mark {
  return { position, diagnostics: log.entries.length, classes: outputs.length, headers: headers.length };
}

function pack(
  { log, outputs, headers, finder, units }: Compilation,
  marks: readonly Mark[],
  { timings, deferDeclarations }: CompilationSetup,
): Done {
  timings?.switchTo(null);
  const texts = new Map<string, string>();
  const diagnostics = log.entries.map((entry: Diagnostic): PackedDiagnostic | null => {
    if (log.isSuppressed(entry)) return null;
    for (const { file } of [entry, ...entry.related]) if (file !== null) texts.set(file.path, file.text);
    return packDiagnostic(entry);
  });
  const bytes = new Uint8Array(
    outputs.reduce((sum: number, output: ClassOutput): number => sum + output.bytes.length, 0),
  );
  let end = 0;
  const classes = outputs.map(({ bytes: own, ...rest }: ClassOutput): PackedClass => {
    bytes.set(own, end);
    end += own.length;
    return { ...rest, start: end - own.length, end };
  });
  const portions = marks.slice(1).map(
    (to: Mark, i: number): Portion => ({
      position: to.position,
      diagnostics: diagnostics.slice(marks[i].diagnostics, to.diagnostics).filter(isPresent),
      classes: classes.slice(marks[i].classes, to.classes),
      headers: headers.slice(marks[i].headers, to.headers),
    }),
  );
  const common = deferDeclarations ? [] : diagnostics.slice(0, marks[0].diagnostics).filter(isPresent);
  const suppressions = new Map(units.map(({ file }: CompilationUnit) => [file.path, log.suppressionsIn(file)]));
  const referenced = finder.setup.search.earlierBuild === undefined ? [] : finder.referencedClasses();
  return {
    kind: "done",
    common,
    suppressions,
    portions,
    bytes,
    texts,
    referenced,
    milliseconds: timings?.milliseconds ?? new Map(),
  };
}

function isPresent(diagnostic: PackedDiagnostic | null): diagnostic is PackedDiagnostic {
  return diagnostic !== null;
}
