// key: compiler.err.invalid.mref
// rule: A method reference names a method that exists.
// jls: 15.13.1

class InvalidMref {
  Runnable r = System::missing;
}
