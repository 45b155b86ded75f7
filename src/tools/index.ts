// `cortado/tools`, for a browser and anywhere else that can `fetch` the package's data. node/tools.ts is its twin.

import { fetchData } from "../compiler/library/data.ts";
import type { CompilerOptions } from "../compiler/library/types.ts";
import { openTools } from "./library/tools.ts";
import type { Tools } from "./types.ts";

export type * from "./types.ts";

/** Tools with a way of their own to load the package's data. The functions below share the default one. */
export function createTools(options: CompilerOptions = {}): Tools {
  return openTools(options.loadData ?? fetchData);
}

const tools: Tools = createTools();

/** Lists classes as javap does. */
export const javap: Tools["javap"] = tools.javap;
/** Turns class files into Java, and checks each method by compiling it again. */
export const decompile: Tools["decompile"] = tools.decompile;
/** Gives each source as plain Java, after lowering. */
export const desugar: Tools["desugar"] = tools.desugar;
/** Gives what the compiler decided about the sources, and why. */
export const explain: Tools["explain"] = tools.explain;
/** Tells whether two sources, methods or releases give the same bytecode. */
export const compare: Tools["compare"] = tools.compare;
/** Checks classes as the JVM does when it loads and links them. */
export const verify: Tools["verify"] = tools.verify;
/** Turns assembly text into class files. */
export const assemble: Tools["assemble"] = tools.assemble;
/** Turns class files into assembly text. */
export const disassemble: Tools["disassemble"] = tools.disassemble;
