// The options of `explain`, and its remarks as data and as text.

import type { CompilationSetup } from "../compiler/compilation.ts";
import { UsageError } from "../compiler/options/command-line.ts";
import { annotateSource } from "../explain/annotated-source.ts";
import { type Explained, type ExplainedFile, explain, type Remark } from "../explain/index.ts";
import { isTopic, TOPICS, type TopicName } from "../explain/topics.ts";
import type { Remark as PlainRemark } from "./types.ts";

export const EXPLAIN_FLAGS: readonly string[] = ["--json", "--advice"];
/** Those that take a value. */
export const EXPLAIN_OPTIONS: readonly string[] = ["--line", "--topics", "--hide"];

/** Which remarks to give. */
export interface Selection {
  readonly line: number | null;
  readonly topics: ReadonlySet<string>;
  /** Only the lines that have remarks are shown. */
  readonly isSparse: boolean;
}

function topicsIn(list: string | undefined): string[] | undefined {
  const names = list?.split(",");
  const unknown = names?.find((name: string): boolean => !isTopic(name));
  if (unknown === undefined) return names;
  throw new UsageError(`there is no topic '${unknown}'; the topics are ${Object.keys(TOPICS).join(", ")}`);
}

/** Throws `UsageError`. */
export function selectionOf(own: ReadonlyMap<string, string>): Selection {
  const line = own.get("--line");
  if (line !== undefined && !/^[1-9]\d{0,8}$/.test(line))
    throw new UsageError(`--line needs a line number, not ${line}`);
  const all = Object.keys(TOPICS).filter(isTopic);
  const advice = own.has("--advice") ? all.filter((name: TopicName): boolean => TOPICS[name].isAdvice) : [];
  const wanted = [...advice, ...(topicsIn(own.get("--topics")) ?? [])];
  const hidden = topicsIn(own.get("--hide")) ?? [];
  const topics = (wanted.length > 0 ? wanted : all).filter((name: string): boolean => !hidden.includes(name));
  return { line: line === undefined ? null : Number(line), topics: new Set(topics), isSparse: wanted.length > 0 };
}

export function explainSources(
  setup: CompilationSetup,
  paths: readonly string[],
  { line, topics }: Selection,
): Explained {
  const { compilation, files } = explain(setup, paths);
  const selected = files.map(({ file, remarks }: ExplainedFile): ExplainedFile => {
    if (line !== null && line > file.lineOf(file.text.length)) throw new UsageError(`${file.path} has no line ${line}`);
    const isWanted = (remark: Remark): boolean => topics.has(remark.topic) && (line === null || remark.line === line);
    return { file, remarks: remarks.filter(isWanted) };
  });
  return { compilation, files: selected };
}

export function annotatedSources({ files }: Explained, { line, isSparse }: Selection): string {
  const title = ({ file }: ExplainedFile): string => (files.length > 1 ? `${file.path}\n` : "");
  const shown = files.filter(({ remarks }: ExplainedFile): boolean => !isSparse || remarks.length > 0);
  if (shown.length === 0 && isSparse) return "No remarks.\n";
  return shown.map((file: ExplainedFile): string => title(file) + annotateSource(file, line, isSparse)).join("\n");
}

export function remarksOf({ files }: Explained): PlainRemark[] {
  return files.flatMap(({ file, remarks }: ExplainedFile): PlainRemark[] =>
    remarks.map(({ facts: _, ...remark }: Remark): PlainRemark => ({ file: file.path, ...remark })),
  );
}
