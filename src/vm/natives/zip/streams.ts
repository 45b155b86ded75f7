// zlib's streams, from pako, which writes the same bytes as zlib.

import {
  Z_BLOCK,
  Z_BUF_ERROR,
  type Z_FlushMode,
  Z_OK,
  type Z_Strategy,
  Z_SYNC_FLUSH,
  ZStream,
  zlibDeflate,
  zlibDeflateInit2,
  zlibDeflateReset,
  zlibDeflateSetDictionary,
  zlibInflate,
  zlibInflateInit2,
  zlibInflateReset,
  zlibInflateSetDictionary,
} from "pako";

export interface Step {
  /** One of zlib's, such as `Z_STREAM_END`. */
  readonly status: number;
  readonly read: number;
  readonly written: number;
}

const WINDOW_BITS: number = 15;
const DEFLATED: number = 8;
const MEMORY_LEVEL: number = 8;
const DEFAULT_LEVEL: number = 6;
/** What a level and a strategy set in pako's state. */
const TUNING: readonly string[] = [
  "level",
  "strategy",
  "good_match",
  "max_lazy_match",
  "nice_match",
  "max_chain_length",
];

function step(stream: ZStream, input: Uint8Array, output: Uint8Array, work: () => number): Step {
  stream.input = input;
  stream.next_in = 0;
  stream.avail_in = input.length;
  stream.output = output as Uint8Array<ArrayBuffer>;
  stream.next_out = 0;
  stream.avail_out = output.length;
  const status = work();
  return { status, read: input.length - stream.avail_in, written: output.length - stream.avail_out };
}

export class InflateStream {
  /** What it takes in memory, roughly. */
  readonly bytes: number = 48 * 1024;
  readonly stream: ZStream = new ZStream();

  constructor(isRaw: boolean) {
    zlibInflateInit2(this.stream, isRaw ? -WINDOW_BITS : WINDOW_BITS);
  }

  inflate(input: Uint8Array, output: Uint8Array): Step {
    return step(this.stream, input, output, (): number => zlibInflate(this.stream, Z_SYNC_FLUSH));
  }

  setDictionary(dictionary: Uint8Array): boolean {
    return zlibInflateSetDictionary(this.stream, dictionary) === Z_OK;
  }

  reset(): void {
    zlibInflateReset(this.stream);
  }
}

/** Levels 1 to 3 share one algorithm, and so do 4 to 9. */
function algorithmOf(level: number): number {
  return level === 0 ? 0 : level < 4 ? 1 : 2;
}

export class DeflateStream {
  readonly bytes: number = 264 * 1024;
  readonly stream: ZStream = new ZStream();
  private hasStarted: boolean = false;

  constructor(level: number, strategy: number, isRaw: boolean) {
    const bits = isRaw ? -WINDOW_BITS : WINDOW_BITS;
    const chosen = level === -1 ? DEFAULT_LEVEL : level;
    zlibDeflateInit2(this.stream, chosen, DEFLATED, bits, MEMORY_LEVEL, strategy as Z_Strategy, true);
  }

  deflate(input: Uint8Array, output: Uint8Array, flush: number): Step {
    this.hasStarted = true;
    return step(this.stream, input, output, (): number => zlibDeflate(this.stream, flush as Z_FlushMode));
  }

  /** What has been given so far is compressed the old way first. `Z_BUF_ERROR` asks for more room for that. */
  setParameters(level: number, strategy: number, input: Uint8Array, output: Uint8Array): Step {
    const { state } = this.stream;
    const wanted = new DeflateStream(level, strategy, true).stream.state;
    let done: Step = { status: Z_OK, read: 0, written: 0 };
    if (this.hasStarted && (algorithmOf(wanted.level) !== algorithmOf(state.level) || strategy !== state.strategy)) {
      done = { ...this.deflate(input, output, Z_BLOCK), status: Z_OK };
      const unwritten = this.stream.avail_in + state.strstart - state.block_start + state.lookahead;
      if (unwritten > 0) return { ...done, status: Z_BUF_ERROR };
      // Storing keeps no hash table up to date.
      if (state.level === 0) state.head.fill(0);
    }
    for (const name of TUNING) state[name] = wanted[name];
    return done;
  }

  setDictionary(dictionary: Uint8Array): boolean {
    return zlibDeflateSetDictionary(this.stream, dictionary) === Z_OK;
  }

  reset(): void {
    this.hasStarted = false;
    zlibDeflateReset(this.stream);
  }
}
