// The operand stack at compile time. A slot holds JavaScript text without effects, which is written out where it is used.

/** How `lcmp` or the like compares with 0, as a condition for each of `===`, `!==`, `<`, `>=`, `>` and `<=`. */
export type Comparison = (operator: string) => string;

export interface Operand {
  /** Safe inside any expression. */
  readonly text: string;
  /** A variable or a literal, which may be written twice. */
  readonly isAtom: boolean;
  /** The variables in it that may be assigned later, by `variableBit`. */
  readonly reads: number;
  /** For an int that is known. */
  readonly value: number | null;
  readonly comparison: Comparison | null;
}

/** The bit of all the variables that carry the stack from one block to the next. */
export const STACK_BIT: number = 1 << 29;

/** Locals share bits, which at worst costs a needless copy. */
export function variableBit(local: number): number {
  return 1 << (local % 29);
}

export function atom(text: string, reads: number = 0): Operand {
  return { text, isAtom: true, reads, value: null, comparison: null };
}

export function literal(value: number): Operand {
  const isNegative = value < 0 || Object.is(value, -0);
  const text = isNegative ? `(-${-value})` : String(value);
  return { text, isAtom: true, reads: 0, value: (value | 0) === value ? value : null, comparison: null };
}

export function expression(text: string, operands: readonly Operand[], comparison: Comparison | null = null): Operand {
  let reads = 0;
  for (const operand of operands) reads |= operand.reads;
  return { text: `(${text})`, isAtom: false, reads, value: null, comparison };
}

export const NULL: Operand = atom("null");
/** Also the padding after a double. */
export const ZERO: Operand = literal(0);

export function listOf(operands: readonly Operand[]): string {
  let text = "";
  for (const operand of operands) text += `${operand.text},`;
  return text;
}
