// key: compiler.err.incompatible.thrown.types.in.mref
// rule: The method of a method reference throws only what the functional interface allows.
// jls: 15.13.2

class IncompatibleThrownTypesInMref {
  Runnable r = this::wait;
}
