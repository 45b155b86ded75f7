// key: compiler.warn.externalizable.missing.public.no.arg.ctor
// rule: An Externalizable object is read through a public constructor without parameters.
// jls: 8.8
// options: -Xlint:serial

abstract class Note implements java.io.Externalizable {
    static final long serialVersionUID = 1;
}
