// key: compiler.err.wrong.number.type.args
// rule: A generic class takes one type argument for each of its type parameters.
// jls: 4.5

class WrongNumberTypeArgs {
  java.util.Map<String> map;
}
