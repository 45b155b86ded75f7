import { builtin } from "../../node/builtins.ts";

/** How rebuilds tell contents apart. */
export function digest(data: Uint8Array | string): string {
  return builtin("node:crypto").createHash("sha1").update(data).digest("base64");
}
