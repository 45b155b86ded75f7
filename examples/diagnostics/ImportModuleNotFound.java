// key: compiler.err.import.module.not.found
// rule: An imported module must be observable.
// jls: 7.5.5

import module no.such.library;

class ImportModuleNotFound {}
