// key: compiler.warn.has.been.deprecated.for.removal
// rule: A class or member that is deprecated for removal will be gone in a later version.
// jls: 9.6.4.6

@Deprecated(forRemoval = true) class Fax {}

class Office {
    Fax fax;
}
