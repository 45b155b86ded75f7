// key: compiler.err.ref.ambiguous
import java.util.*;
class RawVersusGenericOverload {
    static void store(List names) {}
    static <C extends Collection<String>> void store(C names) {}
    void go(ArrayList<String> names) { store(names); }
}
