// key: compiler.err.array.req.but.found
// rule: Only an array can be indexed with brackets.
// jls: 15.10.3

class ArrayReqButFound {
  char first = "text"[0];
}
