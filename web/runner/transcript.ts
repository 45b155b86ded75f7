// What the console shows: the program's output, and its input as it was read. It is sent in batches, and of a flood
// only the end.

import { CONSOLE_CAPACITY, type Piece } from "./protocol.ts";

const BATCH_MS: number = 25;
/** The page gets longer to draw a large batch. */
const CHARACTERS_A_MILLISECOND: number = 2000;

interface Entry {
  readonly stream: Piece["stream"];
  text: string;
  /** The instruction that wrote it, when stepping. */
  readonly time: number;
}

/** The last `CONSOLE_CAPACITY` characters. */
function tailOf(entries: readonly Entry[]): Entry[] {
  let start = entries.length;
  let room = CONSOLE_CAPACITY;
  while (start > 0 && room > 0) room -= entries[--start].text.length;
  return entries
    .slice(start)
    .map((entry, index) => (index === 0 && room < 0 ? { ...entry, text: entry.text.slice(-room) } : entry));
}

class Log {
  entries: Entry[] = [];
  private size: number = 0;

  add(entry: Entry): void {
    const last = this.entries.at(-1);
    if (last?.stream === entry.stream && last.time === entry.time) last.text += entry.text;
    else this.entries.push({ ...entry });
    this.size += entry.text.length;
    if (this.size < 3 * CONSOLE_CAPACITY) return;
    this.entries = tailOf(this.entries);
    this.size = CONSOLE_CAPACITY;
  }
}

export class Transcript {
  private readonly all: Log = new Log();
  private unsent: Log = new Log();
  private nextBatchAt: number = 0;
  private timer: ReturnType<typeof setTimeout> | undefined = undefined;

  constructor(private readonly send: (pieces: readonly Piece[], replaces: boolean) => void) {}

  add(stream: Piece["stream"], text: string, time: number): void {
    this.all.add({ stream, text, time });
    this.unsent.add({ stream, text, time });
    // A timer alone would wait for the VM to let the event loop run.
    const wait = this.nextBatchAt - performance.now();
    if (wait <= 0) this.flush();
    else this.timer ??= setTimeout((): void => this.flush(), wait);
  }

  flush(): void {
    const pieces = tailOf(this.unsent.entries);
    const size = pieces.reduce((sum: number, { text }: Entry): number => sum + text.length, 0);
    this.forgetUnsent();
    this.nextBatchAt = performance.now() + BATCH_MS + size / CHARACTERS_A_MILLISECOND;
    if (size > 0) this.send(pieces, false);
  }

  /** Shows just what was written before that time. */
  rewindTo(time: number): void {
    this.forgetUnsent();
    this.send(tailOf(this.all.entries.filter((entry: Entry): boolean => entry.time < time)), true);
  }

  private forgetUnsent(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.unsent = new Log();
  }
}
