// key: compiler.err.type.found.req
// rule: Some places need a certain sort of type; a type argument is a reference type.
// jls: 4.5.1

class TypeFoundReq {
  java.util.List<int> numbers;
}
