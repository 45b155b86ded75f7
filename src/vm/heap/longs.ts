// `long` arithmetic on pairs of ints. A function returns the low word, and leaves the high word in `wide.high`.

/** Read it straight after the call that set it. Nothing is kept here from one instruction to the next. */
export const wide: { high: number } = { high: 0 };

const WORD: number = 0x1_0000_0000;
/** A long whose high word lies below this, and not below its negation, is exact as a double. */
const EXACT_HIGH: number = 0x20_0000;
const LONG_LIMIT: number = 2 ** 63;

export function longToDouble(low: number, high: number): number {
  return high * WORD + (low >>> 0);
}

export function longToFloat(low: number, high: number): number {
  // Rounding to a double first could round twice. The bits that a double lacks are folded into one that it has.
  const isExact = high < EXACT_HIGH && high >= -EXACT_HIGH;
  return Math.fround(longToDouble(isExact || (low & 0x7ff) === 0 ? low : (low & ~0x7ff) | 0x800, high));
}

export function doubleToLong(value: number): number {
  if (value >= LONG_LIMIT) return pair(-1, 0x7fffffff);
  if (value <= -LONG_LIMIT) return pair(0, -0x80000000);
  return wrap(Math.trunc(value));
}

/** The low 64 bits of a whole number; 0 for NaN. */
function wrap(whole: number): number {
  wide.high = Math.floor(whole / WORD) | 0;
  return whole | 0;
}

export function pair(low: number, high: number): number {
  wide.high = high;
  return low;
}

export function longToBigInt(low: number, high: number): bigint {
  return (BigInt(high) << 32n) | BigInt(low >>> 0);
}

export function bigIntToLong(value: bigint): number {
  wide.high = Number(BigInt.asIntN(32, value >> 32n));
  return Number(BigInt.asIntN(32, value));
}

/** The two slots of a long. */
export function longSlots(value: bigint | number): [number, number] {
  const low = typeof value === "bigint" ? bigIntToLong(value) : doubleToLong(value);
  return [low, wide.high];
}

export function addLongs(aLow: number, aHigh: number, bLow: number, bHigh: number): number {
  const low = (aLow + bLow) | 0;
  wide.high = (aHigh + bHigh + +(low >>> 0 < aLow >>> 0)) | 0;
  return low;
}

export function subtractLongs(aLow: number, aHigh: number, bLow: number, bHigh: number): number {
  wide.high = (aHigh - bHigh - +(aLow >>> 0 < bLow >>> 0)) | 0;
  return (aLow - bLow) | 0;
}

export function multiplyLongs(aLow: number, aHigh: number, bLow: number, bHigh: number): number {
  const low = Math.imul(aLow, bLow);
  // The product of the low words as a double is off by far less than 2³², so with the exact low word it gives the carry.
  const carry = (((aLow >>> 0) * (bLow >>> 0) - (low >>> 0)) / WORD + 0.5) | 0;
  wide.high = (Math.imul(aHigh, bLow) + Math.imul(aLow, bHigh) + carry) | 0;
  return low;
}

/** The divisor is not zero. */
export function divideLongs(aLow: number, aHigh: number, bLow: number, bHigh: number): number {
  if (aHigh >= EXACT_HIGH || aHigh < -EXACT_HIGH) return divideLarge(aLow, aHigh, bLow, bHigh, false);
  return wrap(Math.trunc(longToDouble(aLow, aHigh) / longToDouble(bLow, bHigh)));
}

/** The divisor is not zero. */
export function remainderOfLongs(aLow: number, aHigh: number, bLow: number, bHigh: number): number {
  if (bHigh !== 0 || bLow <= 0) return divideLarge(aLow, aHigh, bLow, bHigh, true);
  // With a quotient below 2⁵⁰, doubles find the nearest one, and what that leaves fits an int.
  const reduced = bLow < 0x4000 ? (aHigh % bLow) | 0 : aHigh;
  let rest = (aLow - Math.imul(Math.floor(longToDouble(aLow, reduced) / bLow + 0.5) | 0, bLow)) | 0;
  if (aHigh >= 0) rest = (rest + ((rest >> 31) & bLow)) | 0;
  else if (rest > 0) rest = (rest - bLow) | 0;
  wide.high = rest >> 31;
  return rest;
}

/** Takes away a quotient that doubles estimate, then one for what is left; the result is then at most one too far. */
function divideLarge(aLow: number, aHigh: number, bLow: number, bHigh: number, givesRest: boolean): number {
  const divisor = longToDouble(bLow, bHigh);
  let low = 0;
  let high = 0;
  let restLow = aLow;
  let restHigh = aHigh;
  for (let round = 0; round < 3; round++) {
    let estimate = 0;
    if (round < 2) estimate = Math.trunc(longToDouble(restLow, restHigh) / divisor);
    else if ((restLow | restHigh) !== 0 && (restHigh ^ aHigh) < 0) estimate = (aHigh ^ bHigh) < 0 ? 1 : -1;
    if (estimate === 0) continue;
    const partLow = wrap(estimate);
    const partHigh = wide.high;
    low = addLongs(low, high, partLow, partHigh);
    high = wide.high;
    const productLow = multiplyLongs(partLow, partHigh, bLow, bHigh);
    restLow = subtractLongs(restLow, restHigh, productLow, wide.high);
    restHigh = wide.high;
  }
  return givesRest ? pair(restLow, restHigh) : pair(low, high);
}

export function shiftLongLeft(low: number, high: number, count: number): number {
  if ((count & 32) !== 0) return pair(0, low << count);
  // Two steps, since a shift by 32 would be one by 0.
  wide.high = (high << count) | ((low >>> 1) >>> ~count);
  return low << count;
}

export function shiftLongRight(low: number, high: number, count: number): number {
  if ((count & 32) !== 0) return pair(high >> count, high >> 31);
  wide.high = high >> count;
  return (low >>> count) | ((high << 1) << ~count);
}

export function shiftLongRightUnsigned(low: number, high: number, count: number): number {
  if ((count & 32) !== 0) return pair((high >>> count) | 0, 0);
  wide.high = (high >>> count) | 0;
  return (low >>> count) | ((high << 1) << ~count);
}

export function compareLongs(aLow: number, aHigh: number, bLow: number, bHigh: number): number {
  if (aHigh !== bHigh) return aHigh < bHigh ? -1 : 1;
  return aLow === bLow ? 0 : aLow >>> 0 < bLow >>> 0 ? -1 : 1;
}
