// key: compiler.warn.missing-explicit-ctor
// rule: A default constructor in an exported package becomes part of the API, perhaps by accident.
// jls: 8.8.9
// options: -Xlint:missing-explicit-ctor

package api;

public class Tool {}
