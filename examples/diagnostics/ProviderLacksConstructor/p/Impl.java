package p;

public class Impl implements Service {
    public Impl(int size) {}
}
