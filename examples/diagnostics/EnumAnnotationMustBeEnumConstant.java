// key: compiler.err.enum.annotation.must.be.enum.constant
// rule: An element of an enum type takes the name of one of its constants.
// jls: 9.7.1

@interface Starts {
    Thread.State FIRST = Thread.State.NEW;
    Thread.State value() default FIRST;
}
