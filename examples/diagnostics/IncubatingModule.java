// key: compiler.warn.incubating.modules
// rule: The API of an incubating module may change or go.
// jls: 7.7.6
// options: --add-modules jdk.incubator.vector

class IncubatingModule {}
