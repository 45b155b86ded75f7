// Numbers as the sum of two doubles, a head and a far smaller tail, after Dekker (1971).

/** A function whose result has two parts returns the head, and leaves the tail here. */
export const lastTail: Float64Array = new Float64Array(1);

/** 2²⁷ + 1: multiplying by it cuts a double into halves whose products are exact. */
const SPLITTER: number = 134_217_729;

/** What rounding took from `product`, which is `a * b`. */
export function productError(a: number, b: number, product: number): number {
  const aHead = a * SPLITTER - (a * SPLITTER - a);
  const bHead = b * SPLITTER - (b * SPLITTER - b);
  const aTail = a - aHead;
  const bTail = b - bHead;
  return aHead * bHead - product + aHead * bTail + aTail * bHead + aTail * bTail;
}

/** What rounding took from `sum`, which is `a + b`. */
export function sumError(a: number, b: number, sum: number): number {
  const ofB = sum - a;
  return a - (sum - ofB) + (b - ofB);
}

/** The rounded sum, with its tail. */
export function normalized(head: number, tail: number): number {
  const sum = head + tail;
  lastTail[0] = tail - (sum - head);
  return sum;
}

export function quotient(head: number, tail: number, divisor: number, divisorTail: number): number {
  const rough = head / divisor;
  const product = rough * divisor;
  return rough + (head - product - productError(rough, divisor, product) + tail - rough * divisorTail) / divisor;
}
