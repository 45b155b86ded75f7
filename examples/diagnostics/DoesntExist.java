// key: compiler.err.doesnt.exist
// rule: A package must be on the class path, source path or module path.
// jls: 6.5.3

import com.example.missing.Thing;
