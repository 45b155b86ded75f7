// key: compiler.err.class.method.or.field.expected
// rule: After its imports, a file holds only declarations.
// jls: 7.3

class ClassMethodOrFieldExpected {}
}
