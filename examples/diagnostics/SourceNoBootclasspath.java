// key: compiler.warn.source.no.bootclasspath
// key: compiler.warn.option.obsolete.source
// key: compiler.warn.option.obsolete.suppression
// rule: -source limits the language but not the library; --release limits both.
// options: -source 8

class SourceNoBootclasspath {}
