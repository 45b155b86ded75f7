// key: compiler.err.illegal.esc.char
// rule: A backslash starts one of a few escape sequences; a backslash itself is written twice.
// jls: 3.10.7

class IllegalEscChar {
  String digit = "\d";
}
