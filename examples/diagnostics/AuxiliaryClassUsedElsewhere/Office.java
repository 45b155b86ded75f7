// key: compiler.warn.auxiliary.class.accessed.from.outside.of.its.source.file
// rule: A class in a file of another name is found only if that file happens to be compiled too.
// jls: 7.6
// options: -Xlint:auxiliaryclass

class Office {
    Stapler stapler;
}
