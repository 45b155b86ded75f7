// The order of the exceptions that an anonymous class's constructor declares.
import java.io.IOException;
import java.util.Arrays;

public class AnonymousThrows {
    static class Base {
        Base() throws NoSuchFieldException, CloneNotSupportedException {}
    }

    static void read() throws IOException {}

    static void sleep() throws InterruptedException {}

    static void show(Object object) {
        System.out.println(Arrays.toString(object.getClass().getDeclaredConstructors()[0].getExceptionTypes()));
    }

    public static void main(String[] args) throws Exception {
        show(new Base() {});
        show(new Base() { { read(); sleep(); } });
        show(new Object() { { read(); try { sleep(); } catch (ArithmeticException e) {} } });
        show(new Object() { { read(); try { try {} finally {} } finally { sleep(); } } });
        show(new Object() { { sleep(); new Object() { { try { read(); } catch (Error e) {} } }; } });
    }
}
