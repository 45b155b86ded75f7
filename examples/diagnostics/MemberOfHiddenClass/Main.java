// key: compiler.err.not.def.access.class.intf.cant.access.reason
// rule: The members of a public class are accessible only where its package is exported to.
// jls: 6.6.1
// options: --add-modules a

class Main {
    int size = api.Factory.make().size;
}
