// key: compiler.err.call.to.super.not.allowed.in.enum.ctor
// rule: The compiler calls the constructor of Enum itself, so an enum's constructor cannot.
// jls: 8.9.2

enum CallToSuperNotAllowedInEnumCtor {
  A;

  CallToSuperNotAllowedInEnumCtor() {
    super();
  }
}
