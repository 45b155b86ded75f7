// key: compiler.err.override.static
class StaticHidesAfterSubstitution {
    static abstract class Parser<I> { abstract Object parse(I in); static Long parse(char[] in) { return 0L; } }
    static class Chars extends Parser<char[]> {}
}
