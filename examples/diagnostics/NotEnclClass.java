// key: compiler.err.not.encl.class
// rule: Outer.this names a class that the code is inside.
// jls: 15.8.4

class NotEnclClass {
  Object o = String.this;
}
