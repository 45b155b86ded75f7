// The options of `explain`, and its remarks as data and as text.

import type { CompilationSetup } from "../compiler/compilation.ts";
import { UsageError } from "../compiler/options/command-line.ts";
import { annotateSource } from "../explain/annotated-source.ts";
import { type Explained, type ExplainedFile, explain, type Remark } from "../explain/index.ts";
import type { Remark as PlainRemark } from "./types.ts";

/** Those that take a value. */
export const EXPLAIN_OPTIONS: readonly string[] = ["--line"];

export function lineOf(value: string | undefined): number | null {
  if (value === undefined) return null;
  if (!/^[1-9]\d{0,8}$/.test(value)) throw new UsageError(`--line needs a line number, not ${value}`);
  return Number(value);
}

export function explainSources(setup: CompilationSetup, paths: readonly string[], line: number | null): Explained {
  const explained = explain(setup, paths);
  for (const { file } of explained.files) {
    const last = file.lineOf(file.text.length);
    if (line !== null && line > last) throw new UsageError(`${file.path} has no line ${line}`);
  }
  return explained;
}

export function annotatedSources({ files }: Explained, line: number | null): string {
  const title = ({ file }: ExplainedFile): string => (files.length > 1 ? `${file.path}\n` : "");
  return files.map((file: ExplainedFile): string => title(file) + annotateSource(file, line)).join("\n");
}

export function remarksOf({ files }: Explained, onlyLine: number | null): PlainRemark[] {
  return files.flatMap(({ file, remarks }: ExplainedFile): PlainRemark[] =>
    remarks
      .filter(({ line }: Remark): boolean => onlyLine === null || line === onlyLine)
      .map(({ facts: _, ...remark }: Remark): PlainRemark => ({ file: file.path, ...remark })),
  );
}
