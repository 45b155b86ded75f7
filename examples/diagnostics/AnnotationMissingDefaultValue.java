// key: compiler.err.annotation.missing.default.value
// rule: An annotation gives a value to every element that has no default.
// jls: 9.7.1

@interface Author {
    String name();
}

@Author class Book {}
