// The operators (JLS 15.14 to 15.24). Only the ranges below, and tables, may rely on their order.

export const enum Operator {
  Or,
  And,
  BitOr,
  BitXor,
  BitAnd,
  Equal,
  NotEqual,
  Less,
  Greater,
  LessEqual,
  GreaterEqual,
  ShiftLeft,
  ShiftRight,
  UnsignedShiftRight,
  Add,
  Subtract,
  Multiply,
  Divide,
  Remainder,
  Plus,
  Negate,
  Not,
  Complement,
  PreIncrement,
  PreDecrement,
  PostIncrement,
  PostDecrement,
}

/** Indexed by operator. */
export const OPERATOR_TEXT: readonly string[] =
  "|| && | ^ & == != < > <= >= << >> >>> + - * / % + - ! ~ ++ -- ++ --".split(" ");

/** `&&` and `||` */
export function isShortCircuitOperator(operator: Operator): boolean {
  return operator <= Operator.And;
}

/** `&`, `|` and `^` */
export function isBitwiseOperator(operator: Operator): boolean {
  return operator >= Operator.BitOr && operator <= Operator.BitAnd;
}

/** `==`, `!=`, `<`, `>`, `<=` and `>=` */
export function isComparisonOperator(operator: Operator): boolean {
  return operator >= Operator.Equal && operator <= Operator.GreaterEqual;
}

/** `<`, `>`, `<=` and `>=` */
export function isRelationalOperator(operator: Operator): boolean {
  return operator >= Operator.Less && operator <= Operator.GreaterEqual;
}

export function isShiftOperator(operator: Operator): boolean {
  return operator >= Operator.ShiftLeft && operator <= Operator.UnsignedShiftRight;
}

/** `/` and `%` */
export function isDivisionOperator(operator: Operator): boolean {
  return operator === Operator.Divide || operator === Operator.Remainder;
}

/** `++` and `--`, before or after their operand. */
export function isStepOperator(operator: Operator): boolean {
  return operator >= Operator.PreIncrement;
}

export function isPostfixOperator(operator: Operator): boolean {
  return operator >= Operator.PostIncrement;
}

export function isDecrement(operator: Operator): boolean {
  return operator === Operator.PreDecrement || operator === Operator.PostDecrement;
}
