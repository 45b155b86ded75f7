// key: compiler.err.bad.functional.intf.anno.1
// rule: An interface marked @FunctionalInterface has exactly one abstract method.
// jls: 9.6.4.9

@FunctionalInterface interface Task {}
