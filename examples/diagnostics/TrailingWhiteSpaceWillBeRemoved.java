// key: compiler.warn.trailing.white.space.will.be.removed
// rule: A text block drops the white space at the end of each line.
// jls: 3.10.6
// options: -Xlint:text-blocks

class TrailingWhiteSpaceWillBeRemoved {
  String s = """
      name: """;
}
