// key: compiler.err.type.doesnt.take.params
// rule: Only a generic class takes type arguments.
// jls: 4.5

class TypeDoesntTakeParams {
  String<Integer> s;
}
