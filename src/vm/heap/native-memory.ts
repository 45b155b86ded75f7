// The memory of `Unsafe.allocateMemory` and of direct buffers. An address is no host's: its high word numbers a block,
// and its low word is an offset in that block.

import { failure } from "../execution/failures.ts";

export interface MemoryBlock {
  readonly bytes: Uint8Array;
  readonly view: DataView;
}

/** Offsets stay positive ints. */
const LARGEST_BLOCK: number = 0x7fffffff;
/** Roughly what JavaScript keeps for a block, so that many tiny ones reach the limit too. */
const BLOCK_OVERHEAD: number = 128;

export class NativeMemory {
  /** By number. Number 0, the block of the null address, is never given out. */
  readonly blocks: (MemoryBlock | undefined)[] = [undefined];
  used: number = 0;
  private readonly unused: number[] = [];

  /** `limit` is asked each time how many bytes there may be in all. */
  constructor(private readonly limit: () => number) {}

  /** 0 if there is no room. */
  allocate(size: number): bigint {
    if (size > LARGEST_BLOCK || this.used + size > this.limit()) return 0n;
    return this.adopt(new Uint8Array(size));
  }

  /** Gives an address to bytes that exist, as those of a mapped file. */
  adopt(bytes: Uint8Array, number: number = this.unused.pop() ?? this.blocks.length): bigint {
    this.blocks[number] = { bytes, view: new DataView(bytes.buffer, bytes.byteOffset, bytes.length) };
    this.used += bytes.length + BLOCK_OVERHEAD;
    return BigInt(number) << 32n;
  }

  free(address: bigint): void {
    const number = Number(address >> 32n);
    const block = this.blocks[number];
    if (block === undefined) return;
    this.used -= block.bytes.length + BLOCK_OVERHEAD;
    this.blocks[number] = undefined;
    this.unused.push(number);
  }

  /** A view of `length` bytes, or of the rest of the block. Java gets an `InternalError` for a wild address. */
  bytesAt(address: bigint, length?: number): Uint8Array {
    const bytes = this.blocks[Number(address >> 32n)]?.bytes;
    const start = Number(address & 0xffffffffn);
    const end = length === undefined ? (bytes?.length ?? 0) : start + length;
    if (bytes === undefined || end < start || end > bytes.length) throw badAccess();
    return bytes.subarray(start, end);
  }
}

export function badAccess(): unknown {
  return failure("InternalError", "a fault occurred in an unsafe memory access operation");
}
