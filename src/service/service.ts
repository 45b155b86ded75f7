// `cortado/service`: checks each call, and hands it to the query that answers it.

import { checkCall } from "../compiler/library/calls.ts";
import { MemoryCompiler } from "../compiler/library/compiler.ts";
import { type DataLoader, packLoader } from "../compiler/library/data.ts";
import type { Diagnostic, Files, Location } from "../compiler/library/types.ts";
import type { PackOpener } from "../compiler/memory-files.ts";
import type { Diagnostic as Reported } from "../diagnostics/diagnostic.ts";
import { toRecord } from "../diagnostics/format/structured.ts";
import { SymbolKind } from "../model/symbols.ts";
import { TypeVariable } from "../model/types.ts";
import { SourceFile } from "../text/source-file.ts";
import type { Declarations } from "./project/declarations.ts";
import type { DeclaredFile } from "./project/declared-file.ts";
import { Project } from "./project/project.ts";
import { ClassIndex, type ClassNames } from "./queries/class-index.ts";
import { Completer } from "./queries/completions.ts";
import { classOf, definitionInProject, referencesTo } from "./queries/definitions.ts";
import { describe } from "./queries/descriptions.ts";
import { diagnosticsOf } from "./queries/diagnostics.ts";
import { Fixer } from "./queries/fixes.ts";
import { mentionAt } from "./queries/names.ts";
import { outlineOf } from "./queries/outline.ts";
import { signaturesAt } from "./queries/signatures.ts";
import type {
  Changes,
  Completion,
  Description,
  Edit,
  Fix,
  OutlineItem,
  Service,
  ServiceOptions,
  Signatures,
} from "./types.ts";

/** A file and a position in it, with all changes taken in. */
interface Place {
  readonly declarations: Declarations;
  readonly declared: DeclaredFile;
  readonly inShadow: number;
}

export async function openService(
  files: Files,
  { args = [], loadData }: ServiceOptions,
  load: DataLoader,
): Promise<Service> {
  checkCall(files, args);
  return serviceOn(await packLoader(loadData ?? load)(args), files, args);
}

function checkOffset({ path, length }: SourceFile, offset: number): void {
  if (!Number.isInteger(offset) || offset < 0 || offset > length)
    throw new RangeError(`${path} has no offset ${offset}: its length is ${length}`);
}

function edited(file: SourceFile, edits: readonly Edit[]): string {
  let text = "";
  let copied = 0;
  for (const edit of edits.toSorted((a: Edit, b: Edit): number => a.start - b.start || a.end - b.end)) {
    checkOffset(file, edit.start);
    checkOffset(file, edit.end);
    if (typeof edit.text !== "string") throw new TypeError("the text of an edit must be a string");
    if (edit.start < copied || edit.end < edit.start)
      throw new RangeError(`edits of ${file.path} overlap at ${edit.start}`);
    text += file.text.slice(copied, edit.start) + edit.text;
    copied = edit.end;
  }
  return text + file.text.slice(copied);
}

/** For a client that gets the embedded pack in a way of its own. Throws `UsageError`. */
export function serviceOn(openPack: PackOpener, files: Files, args: readonly string[]): Service {
  const project = new Project(new MemoryCompiler(openPack), files, args);
  const classes = new ClassIndex();
  const decompiled = new Map<string, SourceFile>();
  const index = (): readonly ClassNames[] => classes.of(project.setup, project.declarations());
  const place = (path: string, offset: number): Place => {
    const declarations = project.declarations();
    const declared = project.file(path, declarations);
    checkOffset(declared.document.file, offset);
    // A name that follows an insertion at once starts after it.
    const { shadow, file } = declared.document;
    const inShadow = /[\w$]/.test(file.text[offset] ?? "")
      ? shadow.fromOriginal(offset + 1) - 1
      : shadow.fromOriginal(offset);
    return { declarations, declared, inShadow };
  };
  const update = async (changes: Changes): Promise<void> => {
    const isRecord = typeof changes === "object" && changes !== null && !(Symbol.iterator in changes);
    checkCall(
      isRecord
        ? Object.fromEntries(Object.entries(changes).filter(([, content]): boolean => content !== null))
        : changes,
      [],
    );
    project.update(changes);
    if (Object.keys(changes).some((path: string): boolean => !path.endsWith(".java"))) decompiled.clear();
  };
  /** The text as its owner has it, with a byte-order mark if the string had one. */
  const textOf = (path: string): SourceFile => {
    const content = project.contents.get(path);
    return path.endsWith(".java") && typeof content === "string"
      ? new SourceFile(path, content)
      : project.sourceFile(path);
  };
  return {
    update,
    async apply(edits: readonly Edit[]): Promise<void> {
      const paths = new Set(edits.map(({ file }: Edit): string => file));
      const change = (path: string): [string, string] => [
        path,
        edited(
          textOf(path),
          edits.filter(({ file }: Edit): boolean => file === path),
        ),
      ];
      await update(Object.fromEntries(Array.from(paths, change)));
    },
    async source(path: string): Promise<string> {
      return ((project.contents.has(path) ? undefined : decompiled.get(path)) ?? textOf(path)).text;
    },
    async diagnostics(path?: string): Promise<Diagnostic[]> {
      return diagnosticsOf(project, path).map(toRecord);
    },
    async describe(path: string, offset: number): Promise<Description | null> {
      const { declarations, declared, inShadow } = place(path, offset);
      return describe(declarations, declared, inShadow);
    },
    async definition(path: string, offset: number): Promise<Location | null> {
      const { declarations, declared, inShadow } = place(path, offset);
      const meaning = mentionAt(declarations, declared, inShadow)?.meaning;
      if (meaning === undefined || meaning === declarations.checker.arrayLength) return null;
      if (
        meaning instanceof TypeVariable ||
        meaning.kind === SymbolKind.Package ||
        classOf(meaning).sourceFile !== null
      )
        return definitionInProject(declarations, declared, meaning);
      const { definitionInLibrary } = await import("./queries/library-sources.ts");
      return definitionInLibrary(declarations, meaning, decompiled);
    },
    async references(path: string, offset: number): Promise<Location[]> {
      const { declarations, declared, inShadow } = place(path, offset);
      const mention = mentionAt(declarations, declared, inShadow);
      return mention === null ? [] : referencesTo(declarations, declared, mention.meaning);
    },
    async completions(path: string, offset: number): Promise<Completion[]> {
      const { declarations, declared } = place(path, offset);
      return new Completer(declarations, declared, offset, index).complete();
    },
    async signatures(path: string, offset: number): Promise<Signatures | null> {
      const { declarations, declared } = place(path, offset);
      return signaturesAt(declarations, declared, offset);
    },
    async outline(path: string): Promise<OutlineItem[]> {
      const { declarations, declared } = place(path, 0);
      return outlineOf(declared, declarations.grammar);
    },
    async fixes(path: string, offset?: number): Promise<Fix[]> {
      const diagnostics = diagnosticsOf(project, path);
      const { declarations, declared } = place(path, offset ?? 0);
      const { file } = declared.document;
      const isThere = ({ span }: Reported): boolean =>
        offset === undefined ||
        (span !== null &&
          file.lineOf(Math.min(span.start, span.pos)) <= file.lineOf(offset) &&
          file.lineOf(offset) <= file.lineOf(Math.max(span.end, span.pos)));
      const fixer = new Fixer(declarations, declared, index);
      return diagnostics.filter(isThere).flatMap((diagnostic: Reported): Fix[] => fixer.fixesFor(diagnostic));
    },
  };
}
