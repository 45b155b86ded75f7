package p;

public class Impl {
    public static String provider() { return ""; }
}
