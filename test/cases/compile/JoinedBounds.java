// release: 10
// Where paths meet, a local counts with all the bounds of its type.
import java.io.Serializable;

class JoinedBounds {
    <T extends Runnable & Serializable> void join(boolean flag, T value, T[] values, String text, String[] texts) {
        Object one = flag ? value : text;
        Object many = flag ? values : texts;
        var both = flag ? text : 1;
        Object again = flag ? (Comparable<?>) one : both;
    }
}
