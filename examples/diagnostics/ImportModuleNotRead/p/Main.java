// key: compiler.err.import.module.does.not.read
// rule: A module can import only modules that it reads.
// jls: 7.5.5

package p;

import module java.sql;

class Main {}
