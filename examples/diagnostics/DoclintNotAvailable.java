// key: compiler.warn.doclint.not.available
// rule: cortado does not check doc comments. Where it cannot hand the job to a JDK's javac, it compiles without the check.
// options: -Xdoclint:syntax
// javac: it checks the comments

class DoclintNotAvailable {}
