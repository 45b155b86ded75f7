// key: compiler.warn.div.zero
// rule: Dividing an integer by zero throws ArithmeticException.
// jls: 15.17.2
// options: -Xlint:divzero

class DivZero {
  int n = 1 / 0;
}
