package p;

public class Impl implements Service {
    Impl() {}
}
