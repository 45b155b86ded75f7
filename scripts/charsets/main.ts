// Writes data/platform-charsets.pack and src/text/character-runs.ts from what JDK 25 does.

import { writeFileSync } from "node:fs";
import { deflateRawSync } from "node:zlib";
import {
  CHARSETS_HEADER_SIZE,
  CHARSETS_MAGIC,
  type CharsetEntry,
  needsCharsetPack,
  type StoredMode,
  type StoredTable,
} from "../../src/classpath/charsets.ts";
import { LONGEST_SEQUENCE } from "../../src/text/charsets/tabulated.ts";
import { type ObservedCharset, observeCharsets, runJava, sequencesOf } from "./java-side.ts";

/** The inverse of `readTable`. */
function encodeTable(sequences: readonly string[][]): Buffer {
  const bytes: number[] = [];
  const put = (number: number): void => {
    let rest = number;
    for (; rest >= 128; rest = Math.floor(rest / 128)) bytes.push(128 + (rest % 128));
    bytes.push(rest);
  };
  for (let length = 1; length <= LONGEST_SEQUENCE; length++) {
    const [gaps, counts, steps]: number[][] = [[], [], []];
    let [nextKey, nextValue] = [0, 0];
    for (const [sequence, text] of sequences) {
      if (sequence.length !== 2 * length || text.startsWith("#")) continue;
      if (text.length > 4 * Math.min(length, 2)) throw new Error(`${sequence} gives too much text: ${text}`);
      const [key, value] = [Number.parseInt(sequence, 16), Number.parseInt(text, 16)];
      if (counts.length > 0 && key === nextKey && value === nextValue) counts[counts.length - 1]++;
      else {
        gaps.push(key - nextKey);
        counts.push(1);
        steps.push(value >= nextValue ? 2 * (value - nextValue) : 2 * (nextValue - value) - 1);
      }
      [nextKey, nextValue] = [key + 1, value + 1];
    }
    for (const number of [gaps.length, ...gaps, ...counts, ...steps]) put(number);
  }
  return Buffer.from(bytes);
}

function writePack(charsets: readonly ObservedCharset[]): void {
  const stored: Buffer[] = [];
  const tables = new Map<string, StoredTable>();
  let offset = 0;
  const store = (mode: string): StoredMode => {
    const sequences = sequencesOf(mode);
    const bytes = encodeTable(sequences);
    let table = tables.get(bytes.toString("latin1"));
    if (table === undefined) {
      const deflated = deflateRawSync(bytes, { level: 9 });
      table = [offset, deflated.length, bytes.length];
      tables.set(bytes.toString("latin1"), table);
      stored.push(deflated);
      offset += deflated.length;
    }
    const shifts = sequences.flatMap(([sequence, text]: string[]): [number, number, number][] =>
      text.startsWith("#") ? [[sequence.length / 2, Number.parseInt(sequence, 16), Number(text.slice(1))]] : [],
    );
    return { table, shifts };
  };
  const entries = charsets.map(
    ({ names, isInJavaBase, modes }: ObservedCharset): CharsetEntry => ({
      names,
      isInJavaBase,
      modes: needsCharsetPack(names[0]) ? modes.map(store) : [],
    }),
  );
  const index = Buffer.from(JSON.stringify(entries));
  const storedIndex = deflateRawSync(index, { level: 9 });
  const header = Buffer.alloc(CHARSETS_HEADER_SIZE, CHARSETS_MAGIC, "latin1");
  header.writeUInt32LE(storedIndex.length, 4);
  header.writeUInt32LE(index.length, 8);
  writeFileSync("data/platform-charsets.pack", Buffer.concat([header, storedIndex, ...stored]));
}

function writeCharacters(classes: string): void {
  const runs = classes.replace(
    /A+|B+|C+|D+|E+/g,
    (run: string): string => run[0] + (run.length > 1 ? run.length.toString(36) : ""),
  );
  const lines = (runs.match(/.{1,112}/g) ?? []).map((line: string): string => `  "${line}"`);
  writeFileSync(
    "src/text/character-runs.ts",
    `// Written by scripts/charsets/main.ts.

/** All code points in runs: a letter for the \`CharacterClass\`, then the length in base 36 unless it is 1. */
export const CHARACTER_RUNS: string =
${lines.join(" +\n")};
`,
  );
}

writeCharacters(runJava("Characters.java", []));
writePack(observeCharsets());
