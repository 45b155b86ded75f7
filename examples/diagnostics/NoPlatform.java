// key: compiler.err.no.java.lang
// rule: Every program needs the classes of java.lang.
// jls: 7.3
// options: --system none

class NoPlatform {}
