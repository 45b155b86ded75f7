// Locates files that ship with the package, from a bundle in dist/ and from the sources alike.

import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

/** The absolute path of `relative`, which is given from the package's root: `packageFile("data/x.bin")`. */
export function packageFile(relative: string): string {
  let folder = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(folder, "bin", "cortado.cjs"))) {
    // A script that was bundled to somewhere else runs from the checkout.
    if (dirname(folder) === folder) return resolve(relative);
    folder = dirname(folder);
  }
  return join(folder, relative);
}
