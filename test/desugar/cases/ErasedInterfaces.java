// Interfaces that erasure splits or that stay typed, a lambda in an annotation interface, and every place for `_`.
import java.util.*; import java.util.function.*;
public class ErasedInterfaces {
  interface A<T> { T m(T t); } interface B { String m(String s); } interface AB extends A<String>, B {}
  interface C<T> { Object n(T t); } interface E<U extends Number> { Number n(U u); } interface CE extends C<Integer>, E<Integer> {}
  static abstract class Base<T, S extends Spliterator<T>> implements Spliterator<T> { public int characteristics() { return 7; } public long estimateSize() { return 1; } }
  static class Ints extends Base<Integer, Spliterator.OfInt> implements Spliterator.OfInt { public boolean tryAdvance(IntConsumer c) { c.accept(4); return true; } public Spliterator.OfInt trySplit() { return null; } }
  static abstract class It<T> implements Iterator<T> { public boolean hasNext() { return true; } }
  static class IntIt extends It<Integer> implements PrimitiveIterator.OfInt { public int nextInt() { return 3; } }
  static class F { public final String m(String s) { return s + "f"; } } static class G extends F implements A<String> {}
  @interface An { Runnable R = () -> System.out.println("an"); }
  record P(int x, Object y) {}
  public static void main(String[] z) throws Exception {
    AB ab = s -> s + "!"; System.out.println(((A<String>) ab).m("a") + ((B) ab).m("b"));
    CE ce = i -> i + 1; System.out.println(((C<Integer>) ce).n(1) + " " + ((E<Integer>) ce).n(2));
    AB r = String::trim; A<String> a = r; System.out.println(a.m(" x "));
    Spliterator<Integer> sp = new Ints(); sp.tryAdvance(v -> System.out.println(v)); System.out.println(sp.characteristics());
    Iterator<Integer> it = new IntIt(); System.out.println(it.next()); System.out.println(new IntIt().next() + 1);
    A<String> g = new G(); System.out.println(g.m("g")); An.R.run();
    BiFunction<String, Integer, String> two = (_, _) -> "two"; System.out.println(two.apply("", 1));
    try (AutoCloseable _ = () -> System.out.println("c1"); var _ = new java.io.StringReader("")) { int _ = 3, _ = 4; var _ = two.apply(null, 2); } catch (RuntimeException _) {}
    for (var _ : List.of(1, 2)) System.out.println("e"); for (int _ : new int[2]) System.out.println("f"); for (int k = 0, _ = 5; k < 1; k++) {}
    Object o = new P(1, "y"); if (o instanceof P(int _, String _)) System.out.println("p"); switch (o) { case P(_, Integer _), String _ -> {} case P _ -> System.out.println("q"); default -> {} }
    Function<String, Runnable> nest = _ -> () -> { Consumer<String> c = (String _) -> System.out.println("n"); c.accept(""); }; nest.apply("").run();
    record Seat(int row) {} System.out.println(new Seat(4));
    enum Lo { X } interface Li {} class Lc {} System.out.println(Lo.X);
  }
}
