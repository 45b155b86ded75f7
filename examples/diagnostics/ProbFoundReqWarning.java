// key: compiler.warn.prob.found.req
// rule: A conversion to a parameterized type cannot be checked at run time.
// jls: 5.1.9
// options: -Xlint:unchecked

class ProbFoundReqWarning {
  java.util.List<String> words = new java.util.ArrayList();
}
