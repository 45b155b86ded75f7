// A file that is made of pieces, one after another.

import type { RandomAccessFile } from "../../../archives/input.ts";

export function joinedFile(
  sizes: readonly number[],
  readPiece: (piece: number, offset: number, length: number) => Uint8Array,
): RandomAccessFile {
  const starts = [0];
  for (const size of sizes) starts.push(starts[starts.length - 1] + size);
  const size = starts[sizes.length];
  const pieceAt = (offset: number): number => {
    let low = 0;
    for (let high = sizes.length - 1; low < high; ) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  };
  const read = (offset: number, length: number): Uint8Array => {
    const end = Math.min(offset + length, size);
    if (end <= offset) return new Uint8Array(0);
    let piece = pieceAt(offset);
    if (end <= starts[piece + 1]) return readPiece(piece, offset - starts[piece], end - offset);
    const bytes = new Uint8Array(end - offset);
    for (let at = offset; at < end; at = starts[++piece]) {
      bytes.set(readPiece(piece, at - starts[piece], Math.min(end, starts[piece + 1]) - at), at - offset);
    }
    return bytes;
  };
  return { size, read };
}

export function partOf(file: RandomAccessFile, start: number, size: number): RandomAccessFile {
  const read = (offset: number, length: number): Uint8Array =>
    file.read(start + offset, Math.min(length, size - offset));
  return { size, read };
}
