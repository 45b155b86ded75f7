// key: compiler.err.new.not.allowed.in.annotation
// rule: An array in an annotation is a list of values in braces.
// jls: 9.7.1

@SuppressWarnings(new String[] {"unchecked"}) class Tool {}
