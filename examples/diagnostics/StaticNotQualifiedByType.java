// key: compiler.warn.static.not.qualified.by.type
// rule: A static member does not depend on the instance through which it is named.
// jls: 15.11.1
// options: -Xlint:static

class StaticNotQualifiedByType {
  String s = "text".valueOf(1);
}
