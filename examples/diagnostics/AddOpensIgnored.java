// key: compiler.warn.addopens.ignored
// rule: Opening a package concerns reflection, which a compiler does not do.
// options: --add-opens java.base/java.lang=ALL-UNNAMED

class AddOpensIgnored {}
