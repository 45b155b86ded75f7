package p;

public class Impl implements Service {
    public static class Other implements Service {}
}
