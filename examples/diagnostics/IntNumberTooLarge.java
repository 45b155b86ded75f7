// key: compiler.err.int.number.too.large
// rule: An integer literal must fit its type; a long ends in L.
// jls: 3.10.1

class IntNumberTooLarge {
  long n = 3000000000;
}
