// key: compiler.warn.leaks.not.accessible.not.required.transitive
// rule: A module whose API mentions another module should require it transitively.
// jls: 7.7.1
// options: -Xlint:exports

package api;

public interface Tool {
    java.sql.Connection connect();
}
