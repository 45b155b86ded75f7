// How the library reads the package's data in Node.

import { readFile } from "node:fs/promises";
import { packageFile } from "./package-files.ts";

export async function readData(name: string): Promise<Uint8Array> {
  return new Uint8Array(await readFile(packageFile(`data/${name}`)));
}
