// key: compiler.err.default.overrides.object.member
// rule: A default method cannot have the signature of a public method of Object.
// jls: 9.4.1.2

interface Named {
    default String toString() {
        return "name";
    }
}
