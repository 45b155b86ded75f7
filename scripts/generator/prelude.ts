// The fixed part of every generated program: the types and helpers that the random part uses.

export const IMPORTS: string = `import java.io.*;
import java.lang.annotation.*;
import java.util.*;
import java.util.concurrent.TimeUnit;
import java.util.function.*;
`;

/** Members of the main class, which comes first. */
export const MEMBERS: string = `static final int LIMIT = 10;
static final boolean DEBUG = false;
static final String NAME = "n" + LIMIT;
private static int[][] table = { { 1, 2 }, { 3, 4 } };
private static final Cell<Integer> cell = new Cell<>(5);
private static final Resource SHARED = new Resource(1);
final int stride = 2;
final long span = 3;
private static int noise = 1;
private static int calls;
@Target(ElementType.TYPE_USE) @interface Tag {}
@Target(ElementType.TYPE_USE) @Retention(RetentionPolicy.RUNTIME) @interface Seen {}
interface Marker {}
interface Mapper<T> { T map(T value); }
interface TextMapper { String map(String value); }
interface Merged extends Mapper<String>, TextMapper {}
enum Color {
RED, GREEN { @Override int weight() { return 9; } }, BLUE;
int weight() { return ordinal(); }
}
static class Task {
private final int start;
int steps;
Integer boxed = 0;
Task(int start) { this.start = start; }
int run(int step) { return start + step; }
}
class Inner {
private int total;
private Inner(int... values) { total = sum(values) + capacityIncrement; }
}
static final class Resource implements AutoCloseable {
private final int id;
private Resource(int id) { this.id = id; }
@Override public void close() { log("close" + id); if ((id & 7) == 7) throw new IllegalStateException(); }
}
static final class Cell<T> {
private T value;
Cell(T value) { this.value = value; }
static <T> Cell<T> of(T value) { return new Cell<>(value); }
static <T> Cell<T> copy(Cell<? extends T> other) { return of(other.value); }
T get() { return value; }
Cell<? extends T> widen() { return this; }
<U> Cell<U> map(Function<? super T, ? extends U> function) { return of(function.apply(value)); }
<R> R apply(Function<? super Cell<T>, R> function) { return function.apply(this); }
}
static final class Lib {
static <T> T id(T value) { return value; }
static <T> T get(Supplier<? extends T> supplier) { return supplier.get(); }
private static int count(Object... values) { return values.length; }
static int sum(int... values) { int sum = 0; for (int value : values) sum += value; return sum; }
}
static boolean flip() { noise = noise * 1103515245 + 12345; return (noise & 0x10000) == 0; }
static void log(Object value) { System.out.println(value instanceof int[] ? Arrays.toString((int[]) value) : cut("" + value)); }
static String cut(String text) { return text.length() > 60 ? text.substring(0, 60) : text; }
static int sum(int... values) { return Lib.sum(values); }
static Resource open(int id) { return id == 0 ? null : new Resource(id); }
static <T> T pick(boolean first, T a, T b) { return first ? a : b; }
static <T extends Comparable<? super T>> T max(T a, T b) { return a.compareTo(b) > 0 ? a : b; }
static <T> List<? extends T> copy(Collection<? extends T> items) { return new ArrayList<>(items); }
static <T extends Serializable & Comparable<T>> String describe(T value) { return value + ":" + value.compareTo(value); }
`;

/** Records and a sealed interface where the release has them. */
export function shapes(release: number): string {
  if (release >= 17) {
    return `sealed interface Shape {}
record Dot() implements Shape {}
record Circle(int radius) implements Shape {}
record Pair(Shape left, Object right) implements Shape {}
record Box<T>(T content, long weight) {}
`;
  }
  return `static class Shape {
private final String text;
private Shape(String text) { this.text = cut(text); }
@Override public String toString() { return text; }
}
static final class Dot extends Shape { Dot() { super("dot"); } }
static final class Circle extends Shape { Circle(int radius) { super("circle" + radius); } }
static final class Pair extends Shape { Pair(Shape left, Object right) { super(left + "&" + right); } }
`;
}
