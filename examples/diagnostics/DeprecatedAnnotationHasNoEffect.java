// key: compiler.warn.deprecated.annotation.has.no.effect
// rule: No other code can use a local variable or parameter, so deprecating it does nothing.
// jls: 9.6.4.6
// options: -Xlint:deprecation

class Tool {
    void use(@Deprecated int times) {}
}
