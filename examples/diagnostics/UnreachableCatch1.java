// key: compiler.warn.unreachable.catch.1
// rule: A catch clause never runs if earlier clauses catch all that it could.
// jls: 11.2.3

import java.io.*;

class UnreachableCatch1 {
  void m(boolean b) {
    try {
      if (b) throw new EOFException();
      throw new FileNotFoundException();
    } catch (EOFException | FileNotFoundException e) {
    } catch (IOException e) {
    }
  }
}
