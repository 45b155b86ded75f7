// Reads the catalogue: one small program for each message. docs/diagnostics.md describes its format.

import { readdirSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { listFiles } from "../support/files.ts";

export const CATALOGUE: string = "examples/diagnostics";

export interface Example {
  readonly name: string;
  /** What paths in `files` and `options` are relative to. */
  readonly folder: string;
  /** The Java sources, and their texts. */
  readonly files: ReadonlyMap<string, string>;
  readonly keys: readonly string[];
  readonly options: readonly string[];
  readonly run: "api" | "cli";
  readonly rule: string;
  readonly jls: string | null;
  /** Why javac is not expected to give the same keys. */
  readonly unlikeJavac: string | null;
}

const HEADER: RegExp = /^\/\/ (key|options|run|rule|jls|javac): *(.*?) *\r?$/gm;

export function withoutHeader(text: string): string {
  return text.replace(new RegExp(`${HEADER.source}\\n`, "gm"), "").replace(/^\s*\n/, "");
}

function declared(text: string, field: string): string[] {
  return [...text.matchAll(HEADER)].flatMap((match: RegExpMatchArray): string[] =>
    match[1] === field ? [match[2]] : [],
  );
}

/** `path` is a file or a folder. Throws if the example is malformed. */
export function readExample(path: string): Example {
  const isFolder = statSync(path).isDirectory();
  const folder = resolve(isFolder ? path : dirname(path));
  const name = basename(path, ".java");
  const files = new Map<string, string>();
  for (const file of isFolder ? listFiles(folder, ".java") : [basename(path)]) {
    files.set(file, readFileSync(join(folder, file), "utf8"));
  }
  const declaring = [...files.values()].filter((text: string): boolean => declared(text, "key").length > 0);
  if (declaring.length !== 1) throw new Error(`${name}: exactly one file must have "// key:" lines`);
  const [text] = declaring;
  const atMostOne = (field: string): string | null => {
    const values = declared(text, field);
    if (values.length > 1) throw new Error(`${name}: "// ${field}:" is given more than once`);
    return values[0] ?? null;
  };
  const run = atMostOne("run") ?? "api";
  if (run !== "api" && run !== "cli") throw new Error(`${name}: "// run:" takes api or cli`);
  const jls = atMostOne("jls");
  return {
    name,
    folder,
    files,
    keys: declared(text, "key"),
    options: atMostOne("options")?.split(/\s+/) ?? [],
    run,
    rule: declared(text, "rule").join(" "),
    jls: jls !== null && /^\d/.test(jls) ? jls : null,
    unlikeJavac: atMostOne("javac"),
  };
}

export function readCatalogue(folder: string = CATALOGUE): Example[] {
  return readdirSync(folder)
    .filter((name: string): boolean => name !== "not-yet.txt")
    .sort()
    .map((name: string): Example => readExample(join(folder, name)));
}

/** The keys that may lack an example. */
export function readNotYet(folder: string = CATALOGUE): string[] {
  const lines = readFileSync(join(folder, "not-yet.txt"), "utf8").split("\n");
  return lines
    .map((line: string): string => line.replace(/#.*/, "").trim())
    .filter((key: string): boolean => key !== "");
}
