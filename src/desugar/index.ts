// `cortado desugar`: runs the compiler's own lowering passes, and writes their result as Java source.

import { createTwoFilesPatch, FILE_HEADERS_ONLY } from "diff";
import type { Compilation, CompilationSetup } from "../compiler/compilation.ts";
import { InternalFailure } from "../compiler/failures.ts";
import { compilePaths } from "../compiler/job.ts";
import type { ClassSymbol } from "../model/symbols.ts";
import { Kind, type Node } from "../syntax/tree/node.ts";
import type { CompilationUnit } from "../syntax/tree.ts";
import { forEachChild } from "../syntax/walk.ts";
import type { SourceFile } from "../text/source-file.ts";
import { KeptArguments } from "./kept-arguments.ts";
import type { Pass } from "./passes.ts";
import { type WrittenUnit, writeUnit } from "./units.ts";

export interface DesugaredFile extends WrittenUnit {
  /** The source file's path. */
  readonly source: string;
  /** Its package's folders and its file name. */
  readonly relativePath: string;
}

export interface Desugared {
  /** Holds the diagnostics. If there are errors, there are no files. */
  readonly compilation: Compilation;
  readonly files: readonly DesugaredFile[];
}

/** Local and anonymous ones too. */
function classesIn(unit: CompilationUnit): ClassSymbol[] {
  const nodes: Node[] = [...unit.classes];
  for (const node of nodes) forEachChild(node, (child: Node): void => void nodes.push(child));
  return nodes.flatMap(
    (node: Node): ClassSymbol | [] => (node.kind === Kind.ClassDeclaration ? node.symbol : null) ?? [],
  );
}

export function desugar(setup: CompilationSetup, paths: readonly string[], passes: readonly Pass[]): Desugared {
  const compilation = compilePaths({ ...setup, stopAfter: "check", deferBodies: false }, paths);
  if (!compilation.succeeded) return { compilation, files: [] };
  const mask = passes.reduce((sum: number, pass: Pass): number => sum | pass.mask, 0);
  const units = compilation.units.filter(({ file }: CompilationUnit): boolean => paths.includes(file.path));
  const rewritten = new Set(units.map(({ file }: CompilationUnit): SourceFile => file));
  const keptArguments = new KeptArguments(units.flatMap(classesIn), rewritten);
  const files = units.map((unit: CompilationUnit): DesugaredFile => {
    const folders = unit.moduleDeclaration !== null || !unit.package?.name ? [] : unit.package.name.split(".");
    try {
      const written = writeUnit(compilation.checker, unit, mask, rewritten, keptArguments);
      return { ...written, source: unit.file.path, relativePath: [...folders, unit.file.baseName].join("/") };
    } catch (error: unknown) {
      throw new InternalFailure(unit.file.path, error);
    }
  });
  return { compilation, files };
}

/** What each pass changes, as unified diffs. Passes rewrite trees in place, so each step compiles afresh. */
export function desugarInSteps(setup: CompilationSetup, paths: readonly string[], passes: readonly Pass[]): Desugared {
  const first = desugar(setup, paths, []);
  const diffs = first.files.map((): string => "");
  let previous = first.files;
  for (let count = 1; count <= passes.length && previous.length > 0; count++) {
    const { name, summary } = passes[count - 1];
    const next = desugar(setup, paths, passes.slice(0, count)).files;
    for (const [index, { relativePath, text }] of next.entries()) {
      if (text === previous[index].text) continue;
      const options = { headerOptions: FILE_HEADERS_ONLY };
      diffs[index] += `# ${name}: ${summary}\n`;
      diffs[index] += createTwoFilesPatch(
        relativePath,
        relativePath,
        previous[index].text,
        text,
        `before ${name}`,
        `after ${name}`,
        options,
      );
    }
    previous = next;
  }
  const files = first.files.map(
    (file: DesugaredFile, index: number): DesugaredFile => ({
      ...file,
      text: diffs[index],
      ranges: [],
      relativePath: `${file.relativePath}.diff`,
    }),
  );
  return { compilation: first.compilation, files };
}
