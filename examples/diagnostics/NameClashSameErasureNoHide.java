// key: compiler.err.name.clash.same.erasure.no.hide
// rule: A static method that erases like an inherited one must hide it.
// jls: 8.4.8.3

import java.util.List;

class Words {
    static void print(List<String> items) {}
}

class Numbers extends Words {
    static void print(List<Integer> items) {}
}
