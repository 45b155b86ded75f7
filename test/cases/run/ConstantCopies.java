// Places where javac puts the same reference in the constant pool twice, and constants that it does not fold.
import java.util.function.*;

public class ConstantCopies {
    interface Named {}
    static class Box implements Named {
        final long size = 7;
        final boolean isOpen = false;
        @Override public String toString() { return "box"; }
    }

    public static void main(String[] args) {
        Box box = new Box();
        Named named = box;
        Supplier<String> first = named::toString;
        Supplier<String> second = named::toString;
        System.out.println(named.toString() + named.toString() + first.get() + second.get());
        double size = box.size;
        if (box.isOpen) size++;
        final long mask = -1L >>> 38L;
        System.out.println(size + " " + mask + " " + (Object[]) null + (String) null);
    }
}
