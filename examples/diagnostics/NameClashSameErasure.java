// key: compiler.err.name.clash.same.erasure
// rule: Two methods of a class cannot have the same signature once type arguments are erased.
// jls: 8.4.2

import java.util.List;

class Printer {
    void print(List<String> words) {}
    void print(List<Integer> numbers) {}
}
