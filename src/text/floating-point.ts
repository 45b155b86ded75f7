// Reads the text of a `float` or `double` exactly (JLS 3.10.2). It has no sign, no underscores and no suffix.

function isHexadecimal(text: string): boolean {
  return text[1] === "x" || text[1] === "X";
}

export function denotesZero(text: string): boolean {
  return isHexadecimal(text) ? /^0x[0.]*p/i.test(text) : /^[0.]*(e|$)/i.test(text);
}

/** Rounds a fraction to the nearest `float` or `double`, ties to even. */
function roundFraction(numerator: bigint, denominator: bigint, isFloat: boolean): number {
  const precision = isFloat ? 24 : 53;
  const magnitude = numerator.toString(2).length - denominator.toString(2).length;
  for (let exponent = Math.max(magnitude - precision, isFloat ? -149 : -1074); ; exponent++) {
    const top = exponent < 0 ? numerator << BigInt(-exponent) : numerator;
    const bottom = exponent > 0 ? denominator << BigInt(exponent) : denominator;
    let significand = top / bottom;
    if (significand >> BigInt(precision) !== 0n) continue;
    const excess = (top % bottom) * 2n - bottom;
    if (excess > 0n || (excess === 0n && significand % 2n === 1n)) significand++;
    const value = Number(significand) * powerOfTwo(exponent);
    return isFloat ? Math.fround(value) : value;
  }
}

/** The `**` operator is not exact in every engine. */
function powerOfTwo(exponent: number): number {
  let power = 1;
  for (let i = Math.abs(exponent); i > 0; i--) power *= exponent < 0 ? 0.5 : 2;
  return power;
}

function exactValue(text: string, isFloat: boolean): number {
  const isHex = isHexadecimal(text);
  const [significand, exponentText = "0"] = text.split(isHex ? /p/i : /e/i);
  const [whole, fraction = ""] = significand.split(".");
  const digits = BigInt(whole + fraction);
  const exponent = Number(exponentText) - fraction.length * (isHex ? 4 : 1);
  if (digits === 0n || exponent < -1200 - text.length * 4) return 0;
  if (exponent > 1200) return Number.POSITIVE_INFINITY;
  const scale = (isHex ? 2n : 10n) ** BigInt(Math.abs(exponent));
  return exponent < 0 ? roundFraction(digits, scale, isFloat) : roundFraction(digits * scale, 1n, isFloat);
}

export function floatingPointValue(text: string, isFloat: boolean): number {
  if (isHexadecimal(text)) return exactValue(text, isFloat);
  const value = Number(text);
  if (!isFloat) return value;
  // Rounding twice goes wrong only next to the midpoint of two floats.
  const below = Math.fround(value * (1 - Number.EPSILON));
  return below === Math.fround(value * (1 + Number.EPSILON)) ? below : exactValue(text, true);
}
