// key: compiler.err.class.public.should.be.in.file
// rule: A public top-level class is in a file of its own name.
// jls: 7.6

public class Elsewhere {}
