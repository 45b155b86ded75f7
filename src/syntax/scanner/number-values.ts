// The exact values of integer literals (JLS 3.10.1). The text has no underscores and no suffix.

export function isDecimal(text: string): boolean {
  return text.length === 1 || text.charCodeAt(0) !== 48;
}

/** Octal needs a prefix that JavaScript understands. */
function withRadixPrefix(text: string): string {
  return isDecimal(text) || text.charCodeAt(1) > 57 ? text : `0o${text}`;
}

/** Null if it does not fit. Only decimal literals can be negative. */
export function intValue(text: string, isNegative: boolean): number | null {
  const value = Number(withRadixPrefix(text));
  const limit = isNegative ? 0x80000000 : isDecimal(text) ? 0x7fffffff : 0xffffffff;
  if (value > limit) return null;
  return (isNegative ? -value : value) | 0;
}

export function longValue(text: string, isNegative: boolean): bigint | null {
  const value = BigInt(withRadixPrefix(text));
  const limit = isNegative ? 0x8000000000000000n : isDecimal(text) ? 0x7fffffffffffffffn : 0xffffffffffffffffn;
  return value > limit ? null : BigInt.asIntN(64, isNegative ? -value : value);
}
