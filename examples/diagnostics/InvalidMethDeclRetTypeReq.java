// key: compiler.err.invalid.meth.decl.ret.type.req
// rule: Only a constructor, which is named after its class, has no result type.
// jls: 8.4

class InvalidMethDeclRetTypeReq {
  run() {}
}
