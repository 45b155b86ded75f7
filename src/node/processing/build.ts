// A build with annotation processors: the rounds, and then an ordinary build that sees what they generated.

import { UsageError } from "../../compiler/options/command-line.ts";
import type { ProcessingOptions } from "../../compiler/options/processing.ts";
import type { GeneratedFile } from "../../processing/filer.ts";
import { joinReports, reportOnImplicit } from "../../processing/messages.ts";
import { OverlayHost } from "../../processing/overlay.ts";
import { type JavaLink, type JavaListener, type Printed, runProcessors } from "../../processing/session.ts";
import { build } from "../build.ts";
import type { BuildRequest, BuildResult } from "../build-types.ts";
import type { OutputFile } from "../write-files.ts";
import { Exposure } from "./exposure.ts";
import { startJavaProcess } from "./java-process.ts";

export interface ProcessedBuild extends BuildResult {
  /** To be written even if the compilation failed, since its errors may lie in them. */
  readonly generated: readonly OutputFile[];
  readonly printed: readonly Printed[];
  /** The processor that threw or hung. */
  readonly crashed: string | null;
}

function patienceSeconds(): number | undefined {
  const text = process.env.CORTADO_PROCESSOR_TIMEOUT;
  if (!text) return undefined;
  if (!(Number(text) > 0)) throw new UsageError(`CORTADO_PROCESSOR_TIMEOUT takes a number of seconds, not '${text}'`);
  return Number(text);
}

/** It writes nothing. `hidden` are files of an earlier build. Throws `NeedsJavac`, and what `build` does. */
export async function buildWithProcessors(
  request: BuildRequest,
  processing: ProcessingOptions,
  hidden: readonly string[],
): Promise<ProcessedBuild> {
  request.timings?.switchTo("process");
  const exposure = new Exposure();
  const processed = await runProcessors({
    ...request,
    processing,
    hidden,
    startJava: (listener: JavaListener): JavaLink => startJavaProcess(processing.jvmOptions, listener),
    expose: (path: string, bytes: Uint8Array | null): void => exposure.show(path, bytes),
    patienceSeconds: patienceSeconds(),
  }).finally((): void => exposure.undo());
  const { report, printed, crashed, next } = processed;
  const generated = processed.generated.map(
    ({ path, bytes }: GeneratedFile): OutputFile => ({ path, bytes: bytes as Uint8Array }),
  );
  if (next === null) return { report, classes: [], headers: [], generated, printed, crashed };
  const result = await build({ ...request, ...next, host: new OverlayHost(request.host, next.overlay) });
  const onImplicit = reportOnImplicit(next.options.report, processing, next.paths, result.classes);
  return { ...result, report: [report, onImplicit, result.report].reduce(joinReports), generated, printed, crashed };
}
