// key: compiler.warn.has.been.deprecated
// rule: A deprecated class or member should no longer be used.
// jls: 9.6.4.6
// options: -Xlint:deprecation

@Deprecated class Fax {}

class Office {
    Fax fax;
}
