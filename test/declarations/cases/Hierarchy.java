import java.util.List;

// Valid: type arguments and bounds may name member classes that are inherited through the very clause.
class Base<T> {
    static class Member {}
}

class Left extends Base<Right.Member> {}

class Right extends Left {}

class Bounded<T extends Bounded.Member> extends Base<T> {}

class Hen extends Egg {} // error: cyclic.inheritance

class Egg extends Hen {}

class Shell extends Shell.Yolk { // error: cyclic.inheritance
    static class Yolk {}
}

class Loop<A extends B, B extends A> {} // error: cyclic.inheritance

class Wild implements Comparable<?> {} // error: type.found.req

interface Words extends List<String> {}

interface Mixed extends Words, List<Integer> {} // error: cant.inherit.diff.arg

class Clash<T extends String & Comparable<Integer>> {} // error: cant.inherit.diff.arg

class User {
    Hen noCascade = 1;
}
