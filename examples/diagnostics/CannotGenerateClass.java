// key: compiler.err.cannot.generate.class
// rule: A class cannot declare a member with the name and type of one that the compiler adds to it.
// jls: 13.1
class CannotGenerateClass {
    void count(int start) {
        class Counter {
            int val$start = start;
        }
    }
}
