package p;

public class Outer {
    public class Impl implements Service {}
}
