package zoo;

import com.google.auto.value.*;
import java.util.*;

public class Keeper {
    public @interface Shift { String[] days() default {"Mon"}; int hours(); Class<?> kind() default Object.class; Thread.State state() default Thread.State.NEW; }

    @AutoAnnotation
    static Shift shift(int hours) { return new AutoAnnotation_Keeper_shift(hours); }

    @AutoOneOf(Food.Kind.class)
    public abstract static class Food<T> {
        public enum Kind { HAY, MEAT, NOTHING }
        public abstract Kind getKind();
        public abstract int hay();
        public abstract List<T> meat();
        public abstract void nothing();
    }

    public record Cage(int number, @Nullable String label, Optional<Animal<String>> resident) {
        @AutoBuilder
        public interface Builder {
            Builder number(int number);
            Builder label(@Nullable String label);
            Builder resident(Animal<String> resident);
            Cage build();
        }
    }

    /** It names a class that exists only in the second round. */
    @AutoValue
    @AutoValue.CopyAnnotations
    @Shift(hours = 8, kind = int[].class, days = {"Tue", "W\u00e9d"})
    abstract static class Later {
        abstract AutoBuilder_Keeper_Cage_Builder builder();
        abstract float[] unused();
    }
}
