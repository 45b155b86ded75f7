package cortado.processing;

import java.util.*;

/** A list that cannot change. As javac's lists do, it prints as {@code a,b}, which processors write into code. */
final class Items<T> extends AbstractList<T> implements RandomAccess {
    private static final Items<?> NONE = new Items<>(new Object[0]);

    private final Object[] items;

    private Items(Object[] items) {
        this.items = items;
    }

    @SuppressWarnings("unchecked")
    static <T> List<T> none() {
        return (List<T>) NONE;
    }

    static <T> List<T> of(Collection<? extends T> items) {
        return items.isEmpty() ? none() : new Items<>(items.toArray());
    }

    static String join(Iterable<?> items, String separator) {
        StringJoiner text = new StringJoiner(separator);
        for (Object item : items) text.add(String.valueOf(item));
        return text.toString();
    }

    @Override
    @SuppressWarnings("unchecked")
    public T get(int index) {
        return (T) items[Objects.checkIndex(index, items.length)];
    }

    @Override
    public int size() {
        return items.length;
    }

    @Override
    public String toString() {
        return join(this, ",");
    }
}
