package zoo;

import com.google.auto.value.*;
import com.google.auto.value.extension.memoized.Memoized;
import com.google.auto.value.extension.serializable.SerializableAutoValue;
import java.util.*;

interface Named<N extends CharSequence> {
    N name();
}

@AutoValue
@SerializableAutoValue
public abstract class Animal<T extends Comparable<? super T> & java.io.Serializable> implements Named<String>, java.io.Serializable {
    private static final long serialVersionUID = 1;

    /** How many legs it has. */
    public abstract int legs();
    public abstract @Nullable T tag();
    public abstract Optional<String> nickname();
    public abstract Map<String, List<@Nullable ? extends Number>> measures();
    @SuppressWarnings("mutable") public abstract byte @Nullable [] genome();
    @Deprecated abstract double weight();

    @Memoized public String summary() { return name() + legs(); }
    public abstract Builder<T> toBuilder();

    public static <T extends Comparable<? super T> & java.io.Serializable> Builder<T> builder() {
        return new AutoValue_Animal.Builder<T>().legs(4);
    }

    @AutoValue.Builder
    public abstract static class Builder<T extends Comparable<? super T> & java.io.Serializable> {
        public abstract Builder<T> name(String name);
        public abstract Builder<T> legs(int legs);
        public abstract Builder<T> tag(@Nullable T tag);
        public abstract Builder<T> nickname(String nickname);
        public abstract Builder<T> measures(Map<String, List<@Nullable ? extends Number>> measures);
        public abstract Builder<T> genome(byte @Nullable [] genome);
        abstract Builder<T> weight(double weight);
        abstract OptionalInt legs();
        public abstract Animal<T> build();
    }
}
