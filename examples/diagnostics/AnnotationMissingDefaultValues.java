// key: compiler.err.annotation.missing.default.value.1
// rule: An annotation gives values to all elements that have no default.
// jls: 9.7.1

@interface Author {
    String name();
    int year();
}

@Author class Book {}
