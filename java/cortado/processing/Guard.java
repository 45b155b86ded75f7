package cortado.processing;

/** A loader that ends the job when a processor reaches for one of javac's own classes through it. */
class Guard extends ClassLoader {
    private final Channel channel;

    Guard(Channel channel, ClassLoader parent) {
        super(parent);
        this.channel = channel;
    }

    /** It does not return: the compiler hands the job over, or refuses it. */
    static void reachForJavac(Channel channel, String wanted) {
        channel.ask("insides", wanted);
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (name.startsWith("com.sun.source.") || name.startsWith("com.sun.tools.javac.")) reachForJavac(channel, name);
        return super.loadClass(name, resolve);
    }
}
