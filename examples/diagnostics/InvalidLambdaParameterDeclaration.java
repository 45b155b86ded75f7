// key: compiler.err.invalid.lambda.parameter.declaration
// rule: The parameters of a lambda all have types, all have 'var', or all have neither.
// jls: 15.27.1

class InvalidLambdaParameterDeclaration {
  java.util.Comparator<String> order = (String a, b) -> 0;
}
