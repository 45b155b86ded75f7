// options: -g:none
// Without debug tables, equal lambdas share a method.
import java.util.*;
import java.util.function.*;

class EqualLambdas {
    IntSupplier bare = () -> 1, parenthesized = () -> (1);
    Runnable strings = () -> new ArrayList<String>(), numbers = () -> new ArrayList<Integer>();
    Runnable explicit = () -> Collections.<String>emptyList(), inferred = () -> Collections.emptyList();
    Runnable empty = () -> { ; }, emptyAgain = () -> { ; };
    Runnable first = () -> { a: System.gc(); }, second = () -> { b: System.gc(); };
}
