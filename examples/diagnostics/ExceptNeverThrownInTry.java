// key: compiler.err.except.never.thrown.in.try
// rule: A checked exception can be caught only if the try block can throw it.
// jls: 11.2.3

class ExceptNeverThrownInTry {
  void m() {
    try {
    } catch (java.io.IOException e) {
    }
  }
}
