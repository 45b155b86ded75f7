// release: 11
class DiamondAnonymousThrows {
    interface Job<X extends Throwable> { void run() throws X; }
    static <X extends Throwable> void now(Job<X> j) throws X {}
    void go() throws Throwable { now(new Job<>() { public void run() {} }); }
}
