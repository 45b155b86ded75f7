// key: compiler.warn.leaks.not.accessible
// rule: The API of a module should mention only public classes.
// jls: 6.6.1
// options: -Xlint:exports

package api;

public interface Tool {
    Part part();
}

class Part {}
