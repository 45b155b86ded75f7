// key: compiler.err.unexpected.lambda
// rule: A lambda stands only where an assignment, call or cast gives it a type.
// jls: 15.27

class UnexpectedLambda {
  String s = (() -> {}).toString();
}
