// key: compiler.err.too.many.patched.modules
// rule: Without a module source path, the files can patch only one module.
// jls: 7.2
// options: --patch-module java.sql=a --patch-module java.xml=b

package p;

class A {}
