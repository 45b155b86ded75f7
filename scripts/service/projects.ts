// A library of the conformance corpus as files in memory, and the places in it that measurements of the service use.

import { readFileSync } from "node:fs";
import { basename, delimiter, relative } from "node:path";
import { Log } from "../../src/diagnostics/log.ts";
import type { Settings } from "../../src/model/context.ts";
import { lexemesOf } from "../../src/service/repair/lexemes.ts";
import { NameTable, parseUnit } from "../../src/syntax/parser.ts";
import { Token } from "../../src/syntax/scanner/tokens.ts";
import { Kind, type Node } from "../../src/syntax/tree.ts";
import { walkTree } from "../../src/syntax/walk.ts";
import { SourceFile, type Span } from "../../src/text/source-file.ts";
import { loadCorpora } from "../conformance/corpora.ts";

export interface MemoryProject {
  readonly files: Record<string, string | Uint8Array>;
  readonly sources: Record<string, string>;
  readonly args: readonly string[];
}

const GRAMMAR = { settings: { source: 25, target: 25, enablePreview: false } as Settings, names: new NameTable() };

export function loadProject(name: string): MemoryProject {
  const [corpus] = loadCorpora([name]);
  if (corpus.kind !== "project" || corpus.options.includes("--patch-module")) throw new Error(`${name} is no library`);
  const sources: Record<string, string> = {};
  for (const path of corpus.files) sources[relative(corpus.sources, path)] = readFileSync(path, "utf8");
  const jars = (corpus.options.at(-1) ?? "").split(delimiter).filter((path: string): boolean => path.endsWith(".jar"));
  const files: MemoryProject["files"] = { ...sources };
  for (const jar of jars) files[`lib/${basename(jar)}`] = readFileSync(jar);
  const path = jars.map((jar: string): string => `lib/${basename(jar)}`).join(":") || "lib";
  return { files, sources, args: [...corpus.options.slice(0, -1), path] };
}

/** A name that follows a dot. */
export interface Selection {
  readonly path: string;
  /** Just after the dot. */
  readonly offset: number;
  readonly name: string;
}

export function selectionsIn(path: string, text: string): Selection[] {
  const lexemes = lexemesOf(new SourceFile(path, text), GRAMMAR);
  return lexemes.flatMap(({ token, end }, i: number): Selection[] => {
    const next = lexemes[i + 1];
    const isSelection = token === Token.Dot && next.token === Token.Identifier && next.start === end;
    return isSelection ? [{ path, offset: end, name: text.slice(next.start, next.end) }] : [];
  });
}

/** The bodies of the methods that are not within another's. */
export function bodiesIn(path: string, text: string): Span[] {
  const bodies: Span[] = [];
  walkTree(
    parseUnit(new SourceFile(path, text), { ...GRAMMAR, log: new Log(new Set()) }, true),
    (node: Node): boolean => {
      if (node.kind === Kind.MethodDeclaration && node.resultType !== null && node.body !== null)
        bodies.push(node.body);
      return node.kind === Kind.CompilationUnit || node.kind === Kind.ClassDeclaration;
    },
  );
  return bodies;
}

export function lineEnd(text: string, offset: number): number {
  return offset + (/[\r\n]|$/.exec(text.slice(offset, offset + 100_000))?.index ?? 0);
}
