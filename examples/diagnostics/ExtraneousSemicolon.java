// key: compiler.err.extraneous.semicolon
// rule: A lone semicolon is an empty declaration, and imports come before all declarations.
// jls: 7.3

import java.util.List;;
import java.util.Map;
