// key: compiler.err.assert.as.identifier
// rule: 'assert' is a keyword, and cannot be a name.
// jls: 3.9

class AssertAsIdentifier {
  int assert;
}
