// The views that need the source: desugared Java and the compiler's notes. Loaded on first use.

import { type DesugaredFile, desugar } from "../../src/desugar/index.ts";
import { CLASS_FILE, LOOPS, PASSES, type Pass, selectPasses } from "../../src/desugar/passes.ts";
import { type ExplainedFile, explain, type Remark } from "../../src/explain/index.ts";
import type { PrintedRange } from "../../src/syntax/printer/index.ts";
import { type CompilationUnit, Kind } from "../../src/syntax/tree.ts";
import type { Job, NoteItem, Output, TextAnchor } from "../protocol.ts";
import { type Builder, placeIn } from "./builder.ts";

/** The class-file pass works on what all the others leave. */
function passesNamed(names: readonly string[]): Pass[] {
  const isChosen = ({ name }: Pass): boolean => names.includes(name);
  const plain = isChosen(CLASS_FILE) ? PASSES : PASSES.filter(isChosen);
  return [...selectPasses(plain.map(({ name }: Pass): string => name)), ...[LOOPS, CLASS_FILE].filter(isChosen)];
}

export function desugared(builder: Builder, job: Job, path: string, passes: readonly string[]): Output {
  const { setup, paths } = builder.prepare(job);
  const { compilation, files } = desugar(setup, paths, passesNamed(passes));
  const written = files.find(({ source }: DesugaredFile): boolean => source === path);
  const source = compilation.units.find(({ file }: CompilationUnit): boolean => file.path === path)?.file;
  if (written === undefined || source === undefined) return { kind: "message", text: "This file is not compiled." };
  const anchor = ({ node, start, end }: PrintedRange): TextAnchor | [] => {
    const isLinked = node.start >= 0 && node.end > node.start && node.kind !== Kind.ClassDeclaration;
    return isLinked ? { from: start, to: end, place: placeIn(source, node.start, node.end), instruction: null } : [];
  };
  return { kind: "text", language: "java", text: written.text, anchors: written.ranges.flatMap(anchor) };
}

/** After an error there are still the notes that were made up to it. */
export function notes(builder: Builder, job: Job, path: string): Output {
  const { setup, paths } = builder.prepare(job);
  const explained = explain(setup, paths).files.find(({ file }: ExplainedFile): boolean => file.path === path);
  if (explained === undefined || explained.remarks.length === 0)
    return { kind: "message", text: "The compiler has nothing to remark on in this file." };
  const { file, remarks } = explained;
  const item = ({ text, rule, section, isAdvice, start, end, line }: Remark): NoteItem => ({
    text,
    rule,
    section,
    isAdvice,
    place: { ...placeIn(file, start, end), line },
    instruction: null,
    sourceLine: file.text.slice(file.lineStart(line), file.lineStart(line + 1)).trim(),
  });
  return { kind: "notes", notes: remarks.map(item) };
}
