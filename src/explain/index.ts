// `cortado explain`: compiles with a note sink, and gives the compiler's decisions as remarks on the source.

import type { Checker } from "../check/checker.ts";
import type { Compilation, CompilationSetup } from "../compiler/compilation.ts";
import { compilePaths } from "../compiler/job.ts";
import type { Note } from "../model/context.ts";
import type { ClassDeclaration, CompilationUnit } from "../syntax/tree.ts";
import type { SourceFile } from "../text/source-file.ts";
import { advise } from "./advice.ts";
import { remarkOnKeptCode } from "./kept-code.ts";
import { sentenceFor } from "./sentences.ts";
import { isTopic, TOPICS, type Topic, type TopicName } from "./topics.ts";
import { TreeWalk } from "./tree-walk.ts";
import { remarkOnTyping } from "./typing.ts";

export interface Remark extends Topic {
  readonly topic: TopicName;
  readonly text: string;
  /** Line and column count from 1; `start` and `end` are offsets into the text. */
  readonly line: number;
  readonly column: number;
  readonly start: number;
  readonly end: number;
  readonly facts: Note["facts"];
}

export interface ExplainedFile {
  readonly file: SourceFile;
  /** In source order. */
  readonly remarks: readonly Remark[];
}

export interface Explained {
  /** Holds the diagnostics and classes. After an error, only the remarks made up to it are there. */
  readonly compilation: Compilation;
  readonly files: readonly ExplainedFile[];
}

export function explain(setup: CompilationSetup, paths: readonly string[]): Explained {
  const notes: Note[] = [];
  const checked = (checker: Checker, unit: CompilationUnit, tree: ClassDeclaration): void => {
    setup.observer?.checked?.(checker, unit, tree);
    const walk = new TreeWalk(checker, unit.file, notes);
    const nodes = walk.nodesOf(tree);
    for (const node of nodes) {
      remarkOnTyping(walk, node);
      advise(walk, node);
    }
    remarkOnKeptCode(walk, nodes);
  };
  const compilation = compilePaths(
    { ...setup, notes, observer: { ...setup.observer, checked }, deferBodies: false },
    paths,
  );
  const sources = compilation.units
    .map(({ file }: CompilationUnit): SourceFile => file)
    .filter(({ path }: SourceFile): boolean => paths.includes(path));
  return {
    compilation,
    files: sources.map((file: SourceFile): ExplainedFile => ({ file, remarks: remarksOn(file, notes) })),
  };
}

/** The code of a `finally` block or an initializer is written more than once, and so are its notes. */
function remarksOn(file: SourceFile, notes: readonly Note[]): Remark[] {
  const remarks = new Map<string, Remark>();
  for (const note of notes) {
    const { topic, span, facts } = note;
    if (note.file !== file || !isTopic(topic) || span.pos < 0) continue;
    const text = sentenceFor(topic, note);
    const place = { line: file.lineOf(span.pos), column: file.columnOf(span.pos), start: span.start, end: span.end };
    // A lone constant name, even in parentheses, is both inlined and folded; the first says more.
    const name =
      topic === "fold" || topic === "inline"
        ? /^\(*\s*([\w$.]+)\s*\)*$/.exec(file.text.slice(span.start, span.end))
        : null;
    const key =
      name === null ? `${span.start} ${span.end} ${text}` : `${file.text.indexOf(name[1], span.start)} constant`;
    if (!remarks.has(key)) remarks.set(key, { topic, text, ...TOPICS[topic], ...place, facts });
  }
  return [...remarks.values()].sort((a: Remark, b: Remark): number => a.line - b.line || a.column - b.column);
}
