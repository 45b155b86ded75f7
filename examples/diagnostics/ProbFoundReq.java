// key: compiler.err.prob.found.req
// rule: A value must be convertible to the type that its place needs.
// jls: 5.2

class ProbFoundReq {
  int n = "text";
}
