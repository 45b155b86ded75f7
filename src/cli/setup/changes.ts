// What `cortado setup` does to a project, stated once so that it can be made, repeated and undone.

import { chmodSync, existsSync, readFileSync, rmdirSync, rmSync } from "node:fs";
import { dirname } from "node:path";
import { writeFiles } from "../../node/write-files.ts";

/** Stands in each file that is wholly ours. A file without it is the user's, and is never replaced or removed. */
export const MARK: string = "Written by `cortado setup`";

export interface OwnFile {
  readonly path: string;
  /** It holds `MARK`. */
  readonly text: string;
  readonly isProgram?: boolean;
}

/** Lines at the end of one of the user's files. They are spelt so that the user would not have written them. */
export interface AddedLines {
  readonly path: string;
  readonly lines: readonly string[];
  /** The file means something even when it is empty, so undoing never removes it. */
  readonly keepsFile?: boolean;
}

export interface Changes {
  readonly files: readonly OwnFile[];
  readonly additions: readonly AddedLines[];
  /** Folders that builds fill later, which undoing removes. */
  readonly leftovers: readonly string[];
}

/** One build tool. Paths are relative to the current folder. */
export interface BuildTool {
  /** Throws `UsageError` if the folder holds no such build. */
  changes(): Changes;
  /** Throws `UsageError` if one of the user's settings is in the way. Returns notes on those that limit the effect. */
  check(): string[];
}

/** Each byte is one character, so that what the user wrote comes back unchanged whatever its encoding. */
export function readText(path: string): string | null {
  return existsSync(path) ? readFileSync(path, "latin1") : null;
}

function writeText(path: string, text: string): void {
  writeFiles([{ path, bytes: Buffer.from(text, "latin1") }]);
}

function withLine(text: string, line: string): string {
  if (text.split(/\r?\n/).includes(line)) return text;
  const end = text.includes("\r\n") ? "\r\n" : "\n";
  return text === "" || text.endsWith("\n") ? text + line + end : text + end + line;
}

function withoutLine(text: string, line: string): string {
  const lines = text.split(/(?<=\n)/);
  const kept = lines.filter((other: string): boolean => other.replace(/\r?\n$/, "") !== line).join("");
  return lines.at(-1) === line ? kept.replace(/\r?\n$/, "") : kept;
}

/** The first file that stands where one of ours belongs. */
export function foreignFile({ files }: Changes): string | undefined {
  return files.find(({ path }: OwnFile): boolean => readText(path)?.includes(MARK) === false)?.path;
}

/** Returns a line for each file that it changed. */
export function applyChanges({ files, additions }: Changes): string[] {
  const done: string[] = [];
  for (const { path, text, isProgram } of files) {
    const bytes = Buffer.from(text);
    if (readText(path) !== bytes.toString("latin1")) {
      writeFiles([{ path, bytes }]);
      done.push(`wrote ${path}`);
    }
    if (isProgram) chmodSync(path, 0o755);
  }
  for (const { path, lines } of additions) {
    const before = readText(path) ?? "";
    const after = lines.reduce(withLine, before);
    if (after === before) continue;
    writeText(path, after);
    done.push(`added to ${path}:${lines.map((line: string): string => `\n    ${line}`).join("")}`);
  }
  return done;
}

function remove(path: string): string {
  rmSync(path);
  try {
    for (let folder = dirname(path); folder !== "."; folder = dirname(folder)) rmdirSync(folder);
  } catch {
    // It still holds something.
  }
  return `removed ${path}`;
}

export function undoChanges({ files, additions, leftovers }: Changes): string[] {
  const done: string[] = [];
  for (const { path, lines, keepsFile } of additions) {
    const before = readText(path) ?? "";
    const after = lines.reduceRight(withoutLine, before);
    if (after === before) continue;
    const isGone = after === "" && !keepsFile;
    if (!isGone) writeText(path, after);
    done.push(isGone ? remove(path) : `took cortado out of ${path}`);
  }
  for (const { path } of files) if (readText(path)?.includes(MARK)) done.push(remove(path));
  for (const folder of leftovers) rmSync(folder, { recursive: true, force: true });
  return done;
}
