// key: compiler.warn.extraneous.semicolon
// rule: A lone semicolon before an import is tolerated up to Java 20.
// jls: 7.3
// options: --release 17

import java.util.List;;
import java.util.Map;
