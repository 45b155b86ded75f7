// key: compiler.warn.illegal.ref.to.restricted.type
// key: compiler.warn.restricted.type.not.allowed
// rule: 'var' and 'yield' cannot name a type in later releases.
// jls: 3.9
// options: --release 11

class IllegalRefToRestrictedTypeWarning {
  class yield {}

  yield value;
}
