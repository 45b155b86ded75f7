// The list of the class files that incremental builds may have put into the output folder. It is written before they are,
// and apart from the state, so that neither a kill nor a corrupt state file leaves a class that nothing answers for.

import { isOutputName } from "./state.ts";

export const OUTPUT_LIST: string = ".cortado-outputs";
const HEADER: string = "cortado-outputs 1";

export function encodeOutputList(names: Iterable<string>): Uint8Array {
  return new TextEncoder().encode(
    [HEADER, ...[...names].map((name: string): string => JSON.stringify(name)), ""].join("\n"),
  );
}

/** The names in such a list, or in what is left of one or of a state file. */
export function outputNamesIn(bytes: Uint8Array): string[] {
  const text = new TextDecoder().decode(bytes);
  if (!text.startsWith(HEADER) && !text.startsWith('{"format":"cortado-incremental"')) return [];
  const names = [...text.matchAll(/(?<=^|\[)"([^"\n]+\.class)"(?=$|,\d)/gm)].map(
    (found: RegExpMatchArray): string => found[1],
  );
  return names.filter(isOutputName);
}
