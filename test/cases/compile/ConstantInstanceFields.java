// A lambda that names a constant instance field captures `this`, though it never reads the field.
import java.util.function.IntSupplier;

class ConstantInstanceFields {
    final int step = 1;
    final long wide = 2;

    IntSupplier named = () -> step + 1;
    IntSupplier dropped = () -> true ? 1 : step;
    Runnable asLabel = () -> {
        switch (1) {
            case step:
        }
    };

    int narrowed() {
        return (int) (this.wide);
    }
}
