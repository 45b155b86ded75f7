// The views that need the source: desugared Java and the compiler's notes. Loaded on first use.

import { type DesugaredFile, desugar } from "../../src/desugar/index.ts";
import { CLASS_FILE, LOOPS, PASSES, type Pass, selectPasses } from "../../src/desugar/passes.ts";
import type { PrintedRange } from "../../src/syntax/printer/index.ts";
import { type CompilationUnit, Kind } from "../../src/syntax/tree.ts";
import { SourceFile } from "../../src/text/source-file.ts";
import { explainSources, remarksOf, selectionOf } from "../../src/tools/explain.ts";
import type { Remark } from "../../src/tools/types.ts";
import type { Job, NoteItem, Output, SourceText, TextAnchor } from "../protocol.ts";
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
  const remarks = remarksOf(explainSources(setup, paths, selectionOf(new Map())));
  const source = new SourceFile(path, job.files.find(({ name }: SourceText): boolean => name === path)?.text ?? "");
  const item = ({ text, rule, section, isAdvice, start, end, line }: Remark): NoteItem => ({
    text,
    rule,
    section,
    isAdvice,
    place: { ...placeIn(source, start, end), line },
    instruction: null,
    sourceLine: source.text.slice(source.lineStart(line), source.lineStart(line + 1)).trim(),
  });
  const items = remarks.filter(({ file }: Remark): boolean => file === path).map(item);
  if (items.length === 0) return { kind: "message", text: "The compiler has nothing to remark on in this file." };
  return { kind: "notes", notes: items };
}
