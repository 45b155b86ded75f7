// key: compiler.err.unexpected.mref
// rule: A method reference stands only where an assignment, call or cast gives it a type.
// jls: 15.13

class UnexpectedMref {
  String s = (System::gc).toString();
}
