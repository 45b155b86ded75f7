// key: compiler.err.expected.module
// rule: module-info.java must declare a module.
// jls: 7.7
// options: --module-source-path .

import java.util.List;
