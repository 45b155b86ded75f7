// Lets one command use another's bundle, which is then loaded only where it is needed.

import { createRequire } from "node:module";
import { loadBundle } from "../node/code-cache.ts";
import { packageFile } from "../node/package-files.ts";

export async function withBundle<Exports, Result>(
  name: string,
  use: (exports: Exports) => Promise<Result>,
): Promise<Result> {
  const bundle = loadBundle<Exports>(packageFile(`dist/${name}.cjs`), createRequire(import.meta.url));
  const result = await use(bundle.exports);
  bundle.saveCache();
  return result;
}
