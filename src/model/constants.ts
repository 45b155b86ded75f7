// Conversions of constant values (JLS 5.1.2, 5.1.3, 5.1.11).

import { javaDoubleToString, javaFloatToString } from "../text/java-numbers.ts";
import { type Constant, type Type, TypeKind } from "./types.ts";

const TWO_TO_63 = 2 ** 63;

/** A primitive conversion, as a cast does it. Booleans and strings are unchanged. */
export function convertConstant(value: Constant, from: Type, to: Type): Constant {
  if (from === to || typeof value === "boolean" || typeof value === "string") return value;
  switch (to.kind) {
    case TypeKind.Byte:
      return (toInt(value) << 24) >> 24;
    case TypeKind.Short:
      return (toInt(value) << 16) >> 16;
    case TypeKind.Char:
      return toInt(value) & 0xffff;
    case TypeKind.Int:
      return toInt(value);
    case TypeKind.Long:
      return typeof value === "bigint" ? value : toLong(value);
    case TypeKind.Float:
      return typeof value === "bigint" ? longToFloat(value) : Math.fround(value);
    case TypeKind.Double:
      return Number(value);
    default:
      return value;
  }
}

function toInt(value: number | bigint): number {
  if (typeof value === "bigint") return Number(BigInt.asIntN(32, value));
  return Math.max(-0x80000000, Math.min(0x7fffffff, value)) | 0;
}

function toLong(value: number): bigint {
  if (Number.isNaN(value)) return 0n;
  if (value >= TWO_TO_63) return 2n ** 63n - 1n;
  return BigInt(Math.trunc(Math.max(value, -TWO_TO_63)));
}

/** Going through a double could round twice, so the bits that a double would drop are first folded into one. */
function longToFloat(value: bigint): number {
  const magnitude = value < 0n ? -value : value;
  const sticky = magnitude >= 2n ** 53n && (magnitude & 0x7ffn) !== 0n ? (magnitude & ~0x7ffn) | 0x800n : magnitude;
  return Math.fround(Number(value < 0n ? -sticky : sticky));
}

export function constantToString(value: Constant, type: Type): string {
  if (typeof value !== "number") return String(value);
  if (type.kind === TypeKind.Char) return String.fromCharCode(value);
  if (type.kind === TypeKind.Float) return javaFloatToString(value);
  return type.kind === TypeKind.Double ? javaDoubleToString(value) : String(value);
}
