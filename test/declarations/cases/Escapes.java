// options: -Xlint:this-escape
public class Escapes {
    private Runnable later;

    public Escapes() {
        later = () -> hook();
        fixed(this).hashed();
    }

    public Escapes(int viaLocal) {
        Escapes self = fixed(this);
        self.hook(); // warning: possible.this.escape
        hook();
    }

    public Escapes(long viaLambda) {
        new Thread(this::hook); // warning: possible.this.escape
    }

    public Escapes(char viaInnerClass) {
        new Inner(); // warning: possible.this.escape
    }

    @SuppressWarnings("this-escape")
    public Escapes(byte suppressed) {
        hook();
    }

    Escapes(String notExtendable) {
        hook();
    }

    public void hook() {}

    final void hashed() {}

    private static Escapes fixed(Escapes value) {
        return value;
    }

    class Inner {
        Inner() {
            hook(); // warning: possible.this.escape.location
        }
    }
}
