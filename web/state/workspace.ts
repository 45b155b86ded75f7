// Everything that a link or a reload restores, and its stored form. The stored form may only ever gain fields.

import { PASSES, type Pass } from "../../src/desugar/passes.ts";
import type { SourceText, ViewName } from "../protocol.ts";

export const OLDEST_RELEASE: number = 8;
export const NEWEST_RELEASE: number = 25;
const FORMAT: number = 1;

export const VIEWS: Readonly<Record<ViewName, string>> = {
  bytecode: "Bytecode",
  javap: "javap -v",
  desugared: "Desugared",
  notes: "Notes",
  decompiled: "Decompiled",
  graph: "Graph",
  bytes: "Bytes",
  compare: "Compare",
};

/** By the value of `-XDstringConcat`; empty leaves it to the release. */
export const CONCATENATIONS: Readonly<Record<string, string>> = {
  "": "default",
  inline: "StringBuilder",
  indy: "indy",
  indyWithConstants: "indy with constants",
};

export interface Workspace {
  readonly files: readonly SourceText[];
  /** The open source file or library. */
  readonly subject: string;
  readonly release: number;
  readonly debug: boolean;
  readonly concatenation: string;
  /** More of javac's options, with spaces between them. */
  readonly options: string;
  readonly view: ViewName;
  readonly className: string;
  readonly method: string;
  readonly passes: readonly string[];
  readonly compareWith: "release" | "source";
  readonly otherRelease: number;
  /** The second version of the source. */
  readonly otherFiles: readonly SourceText[];
  /** The program's arguments, as on a command line. */
  readonly programArguments: string;
}

export function workspaceOf(files: readonly SourceText[], settings: Partial<Workspace> = {}): Workspace {
  return {
    files,
    subject: files[0].name,
    release: NEWEST_RELEASE,
    debug: false,
    concatenation: "",
    options: "",
    view: "bytecode",
    className: "",
    method: "",
    passes: PASSES.map(({ name }: Pass): string => name),
    compareWith: "release",
    otherRelease: OLDEST_RELEASE,
    otherFiles: [],
    programArguments: "",
    ...settings,
  };
}

/** The editor counts a line end as one character, and the compiler's offsets must agree with it. */
export function sourceText(name: string, text: string): SourceText {
  return { name, text: text.replace(/\r\n?/g, "\n") };
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}

/** A name for work that has none: that of its first file. */
export function titleOf(files: readonly SourceText[]): string {
  return files[0].name.replace(/^.*\/|\.java$/g, "");
}

/** Without whatever else the object holds. */
export function toStored(workspace: Workspace): object {
  const fields = Object.keys(workspaceOf(workspace.files)) as (keyof Workspace)[];
  return { format: FORMAT, ...Object.fromEntries(fields.map((field: keyof Workspace) => [field, workspace[field]])) };
}

function readFiles(value: unknown): SourceText[] {
  const files = new Map<string, SourceText>();
  for (const file of Array.isArray(value) ? value : []) {
    if (!isRecord(file) || typeof file.name !== "string" || typeof file.text !== "string")
      throw new Error("one of its files is damaged");
    files.set(file.name, sourceText(file.name, file.text));
  }
  return [...files.values()];
}

function isView(name: string): name is ViewName {
  return Object.hasOwn(VIEWS, name);
}

/** Takes anyone's data. A setting that is missing or unknown gets its default; without files, it throws. */
export function fromStored(stored: unknown): Workspace {
  if (!isRecord(stored) || typeof stored.format !== "number") throw new Error("it holds no work of this page");
  if (stored.format > FORMAT) throw new Error("it was made by a newer version of this page");
  const files = readFiles(stored.files);
  if (files.length === 0) throw new Error("it holds no source file");
  const usual = workspaceOf(files);
  const text = (value: unknown): string => (typeof value === "string" ? value : "");
  const release = (value: unknown, fallback: number): number =>
    Number.isInteger(value) && Number(value) >= OLDEST_RELEASE && Number(value) <= NEWEST_RELEASE
      ? Number(value)
      : fallback;
  const view = text(stored.view);
  const otherFiles = readFiles(stored.otherFiles);
  return {
    files,
    subject: text(stored.subject) || usual.subject,
    release: release(stored.release, usual.release),
    debug: stored.debug === true,
    concatenation: Object.hasOwn(CONCATENATIONS, text(stored.concatenation)) ? text(stored.concatenation) : "",
    options: text(stored.options),
    view: isView(view) ? view : usual.view,
    className: text(stored.className),
    method: text(stored.method),
    passes: Array.isArray(stored.passes) ? stored.passes.map(text) : usual.passes,
    compareWith: stored.compareWith === "source" && otherFiles.length > 0 ? "source" : "release",
    otherRelease: release(stored.otherRelease, usual.otherRelease),
    otherFiles,
    programArguments: text(stored.programArguments),
  };
}
