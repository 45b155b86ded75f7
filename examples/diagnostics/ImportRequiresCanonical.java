// key: compiler.err.import.requires.canonical
// rule: An import names a member class through the class that declares it, not one that inherits it.
// jls: 7.5.1

import java.util.HashMap.Entry;

class Table {}
