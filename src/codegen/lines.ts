// The LineNumberTable (JVMS 4.7.12). Statements and calls say which position they are at; the next instruction takes it.

import { NO_POSITION, type SourceFile } from "../text/source-file.ts";

const MAX_U2 = 0xffff;

export class LineTable {
  /** An address and a line for each entry. */
  readonly entries: number[] = [];
  /** The position that no instruction has taken yet, if any. */
  position: number = NO_POSITION;

  /** Without a file the table stays empty. */
  constructor(private readonly file: SourceFile | null) {}

  /** Of two entries for one address the later counts, and an entry that repeats the line before it is left out. */
  attachTo(pc: number): void {
    const { entries, position, file } = this;
    this.position = NO_POSITION;
    if (position === NO_POSITION || file === null) return;
    const line = file.lineOf(position);
    if (line > MAX_U2) return;
    if (entries.length > 0 && entries[entries.length - 2] === pc) {
      entries.pop();
      entries.pop();
    }
    if (entries.length === 0 || entries[entries.length - 1] !== line) entries.push(pc, line);
  }
}
