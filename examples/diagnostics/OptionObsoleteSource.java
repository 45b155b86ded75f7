// key: compiler.warn.option.obsolete.source
// key: compiler.warn.option.obsolete.target
// key: compiler.warn.option.obsolete.suppression
// rule: Support for Java 8 as a source level is due to end.
// options: --release 8

class OptionObsoleteSource {}
