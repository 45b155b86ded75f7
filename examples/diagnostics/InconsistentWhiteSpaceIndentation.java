// key: compiler.warn.inconsistent.white.space.indentation
// rule: A text block's indentation is counted in characters, so a tab counts as one space.
// jls: 3.10.6
// options: -Xlint:text-blocks

class InconsistentWhiteSpaceIndentation {
  String s = """
	tab
 space""";
}
