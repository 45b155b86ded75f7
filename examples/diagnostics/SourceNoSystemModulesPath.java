// key: compiler.warn.source.no.system.modules.path
// rule: -source limits the language but not the library; --release limits both.
// options: -source 17

class SourceNoSystemModulesPath {}
