// key: compiler.warn.leaks.not.accessible.unexported
// rule: The API of a module should mention only exported classes.
// jls: 7.7.2
// options: -Xlint:exports

package api;

public interface Tool {
    parts.Part part();
}
