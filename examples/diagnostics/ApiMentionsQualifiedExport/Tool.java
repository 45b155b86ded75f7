// key: compiler.warn.leaks.not.accessible.unexported.qualified
// rule: An API that is exported to all should mention only classes that are exported to all.
// jls: 7.7.2
// options: -Xlint:exports

package api;

public interface Tool {
    parts.Part part();
}
