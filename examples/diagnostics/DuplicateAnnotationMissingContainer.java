// key: compiler.err.duplicate.annotation.missing.container
// rule: Only a @Repeatable annotation can stand twice in one place.
// jls: 9.7.5

@interface Tag {}

@Tag @Tag class Post {}
