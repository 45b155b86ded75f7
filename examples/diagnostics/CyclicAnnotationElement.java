// key: compiler.err.cyclic.annotation.element
// rule: An annotation interface cannot contain an element of its own type, directly or through others.
// jls: 9.6.1

@interface Chain {
    Chain next();
}
