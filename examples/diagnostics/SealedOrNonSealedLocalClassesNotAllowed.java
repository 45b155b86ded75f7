// key: compiler.err.sealed.or.non.sealed.local.classes.not.allowed
// rule: A local class is neither sealed nor non-sealed.
// jls: 14.3

class SealedOrNonSealedLocalClassesNotAllowed {
  void m() {
    sealed class Local {}
  }
}
