// key: compiler.err.import.module.does.not.read.unnamed
// rule: Code on the class path can import only modules that are in the module graph.
// jls: 7.5.5

import module java.se;

class ImportModuleNotResolved {}
