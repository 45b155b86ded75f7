// key: compiler.err.already.defined.this.unit
// rule: A file cannot import a class under the name of one that it declares.
// jls: 7.5.1

import java.util.List;

class List {}
