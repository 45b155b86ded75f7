// key: compiler.warn.path.element.not.found
// rule: An entry of a search path does not exist.
// jls: 7.2
// options: -Xlint:path -cp no-such-library.jar

class PathElementNotFound {}
