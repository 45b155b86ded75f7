// `cortado/tools` in Node, which reads the package's data from disk. Its types are those of tools/index.ts.

import type { CompilerOptions } from "../compiler/library/types.ts";
import { openTools } from "../tools/library/tools.ts";
import type { Tools } from "../tools/types.ts";
import { readData } from "./data.ts";

export function createTools(options: CompilerOptions = {}): Tools {
  return openTools(options.loadData ?? readData);
}

export const { javap, decompile, desugar, explain, compare, verify, assemble, disassemble }: Tools = createTools();
