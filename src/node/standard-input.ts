// Standard input as a file, for the argument `-`. A process has one, so it is read once and every host then sees it.

import { readSync } from "node:fs";
import { SystemFailure } from "../compiler/failures.ts";
import { errorCode } from "./output.ts";

/** How to name what is neither a class file nor a jar. */
export type PipedText = "java" | "assembly" | "class";

export interface PipedFile {
  readonly path: string;
  readonly bytes: Uint8Array;
}

const CHUNK_SIZE: number = 1 << 16;
const COMMENTS_AND_LITERALS: RegExp = /\/\/.*|\/\*[\s\S]*?\*\/|"""[\s\S]*?"""|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'/g;

let piped: PipedFile | null = null;

/** Gives the path under which hosts find it. */
export function readStandardInput(text: PipedText): string {
  if (piped === null) {
    const bytes = readToEnd();
    piped = { path: nameFor(bytes, text), bytes: new Uint8Array(bytes) };
  }
  return piped.path;
}

export function pipedFile(): PipedFile | null {
  return piped;
}

/** For another bundle or thread than the one that read it. */
export function adoptPipedFile(file: PipedFile): void {
  piped = file;
}

export function pipedBytes(path: string): Uint8Array | null {
  return piped?.path === path ? piped.bytes : null;
}

function readToEnd(): Buffer {
  const chunks: Buffer[] = [];
  for (;;) {
    const chunk = Buffer.allocUnsafe(CHUNK_SIZE);
    try {
      const count = readSync(0, chunk);
      if (count === 0) break;
      chunks.push(chunk.subarray(0, count));
    } catch (error: unknown) {
      const code = errorCode(error);
      if (code === "EOF") break;
      if (code !== "EAGAIN") throw new SystemFailure(`cannot read standard input (${code})`);
      // The pipe is empty and non-blocking: give the writer a moment.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
  return Buffer.concat(chunks);
}

function nameFor(bytes: Buffer, text: PipedText): string {
  const start = bytes.toString("hex", 0, 4);
  if (start === "504b0304") return "<stdin>.jar";
  if (text === "assembly") return "<stdin>";
  return start === "cafebabe" || text === "class" ? "<stdin>.class" : `${sourceName(bytes.toString())}.java`;
}

/** A public class must be in a file of its own name. Any other source is `Main`. */
function sourceName(source: string): string {
  let depth = 0;
  let outline = "";
  for (const piece of source.replace(COMMENTS_AND_LITERALS, " ").split(/([{}])/)) {
    if (piece === "{") depth++;
    else if (piece === "}") depth--;
    else if (depth === 0) outline += `${piece};`;
  }
  if (/\bvoid\s+main\s*\(/.test(outline)) return "Main";
  return /\bpublic\s[^;]*?\b(?:class|interface|enum|record)\s+([\p{ID_Continue}$]+)/u.exec(outline)?.[1] ?? "Main";
}
