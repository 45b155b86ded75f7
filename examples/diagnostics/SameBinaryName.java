// key: compiler.err.same.binary.name
// rule: Two classes cannot have one binary name.
// jls: 13.1

class Outer$Inner {}

class Outer {
    class Inner {}
}
