// The standard streams of a sandboxed program.

import type { StandardInput } from "../host/host.ts";

export type InputPiece = string | Uint8Array;
export type InputSource = InputPiece | AsyncIterable<InputPiece> | ReadableStream<InputPiece>;

function bytesOf(piece: InputPiece): Uint8Array {
  if (typeof piece === "string") return new TextEncoder().encode(piece);
  if (ArrayBuffer.isView(piece)) return piece;
  throw new TypeError("stdin must give strings or Uint8Arrays");
}

/** Not every browser can iterate over a stream. */
function iteratorOf(source: AsyncIterable<InputPiece> | ReadableStream<InputPiece>): AsyncIterator<InputPiece> {
  if (!("getReader" in source)) return source[Symbol.asyncIterator]();
  const reader = source.getReader();
  const release = async (): Promise<IteratorResult<InputPiece>> => {
    reader.releaseLock();
    return { done: true, value: undefined };
  };
  return { next: () => reader.read() as Promise<IteratorResult<InputPiece>>, return: release };
}

/** The source is asked for more only when the program wants it, so a page can prompt at that moment. */
export class SuppliedInput implements StandardInput {
  private buffered: Uint8Array = new Uint8Array(0);
  private pieces: AsyncIterator<InputPiece> | null = null;
  private arrival: Promise<void> | null = null;

  constructor(
    source: InputSource,
    private readonly onError: (error: unknown) => void,
  ) {
    if (typeof source === "string" || ArrayBuffer.isView(source)) this.buffered = bytesOf(source);
    else this.pieces = iteratorOf(source);
  }

  read(length: number): Uint8Array | null {
    if (this.buffered.length === 0 && this.pieces !== null) return null;
    const bytes = this.buffered.subarray(0, length);
    this.buffered = this.buffered.subarray(bytes.length);
    return bytes;
  }

  available(): number {
    return this.buffered.length;
  }

  ready(): Promise<void> {
    if (this.buffered.length === 0 && this.pieces !== null) this.arrival ??= this.pull(this.pieces);
    return this.arrival ?? Promise.resolve();
  }

  /** Lets the source know that nothing more will be read. */
  close(): void {
    Promise.resolve(this.pieces?.return?.()).catch((): void => {});
    this.pieces = null;
  }

  private async pull(pieces: AsyncIterator<InputPiece>): Promise<void> {
    try {
      const { done, value } = await Promise.resolve().then(() => pieces.next());
      if (done) this.pieces = null;
      else this.buffered = bytesOf(value);
    } catch (error: unknown) {
      if (this.pieces !== null) this.onError(error);
      this.pieces = null;
    }
    this.arrival = null;
  }
}

/** Decodes as the bytes come, so that a character is never split between two pieces. */
export class CapturedOutput {
  text: string = "";
  private readonly decoder: TextDecoder = new TextDecoder("utf-8", { ignoreBOM: true });

  constructor(private readonly onText?: (text: string) => void) {}

  add(bytes: Uint8Array): void {
    this.take(this.decoder.decode(bytes, { stream: true }));
  }

  end(): void {
    this.take(this.decoder.decode());
  }

  private take(text: string): void {
    this.text += text;
    if (text !== "") this.onText?.(text);
  }
}
