// release: 17
// Type annotations in every place that has a target, each with its own number.
import java.lang.annotation.*;
import java.util.*;
import java.util.function.*;

@Target({ElementType.TYPE_USE,ElementType.TYPE_PARAMETER}) @Retention(RetentionPolicy.RUNTIME) @interface A { int value(); }
public class TypeAnnotations<@A(1) X extends @A(2) Comparable<@A(3) X> & @A(4) Cloneable, @A(5) Y extends @A(6) Object> extends @A(7) ArrayList<@A(8) X> implements @A(9) Cloneable {
  class I<Z> { class J {} @A(10) I(@A(11) TypeAnnotations<X,Y> TypeAnnotations.this) {} }
  @A(1) Map<@A(2) ? extends @A(3) List<@A(4) X>, @A(5) int @A(6) [] @A(7) []> @A(8) [] f = new @A(20) HashMap @A(21) [1];
  @A(1) TypeAnnotations<@A(2) X, Y>.@A(3) I<@A(4) X>.@A(5) J h; @A(1) I<@A(2) X> i; Map.@A(1) Entry<@A(2) X, X> j;
  static Object s = (@A(30) String) null;
  { Object o = (@A(22) String) null; @A(23) int k = 1; }
  <@A(1) U extends @A(2) Exception> @A(3) List<@A(4) U> m(@A(5) TypeAnnotations<@A(12) X,Y> this, @A(6) List<@A(7) U> a, @A(8) int @A(9) ... b) throws @A(10) U, @A(11) Error { return null; }
  TypeAnnotations() { Object o = (@A(1) String) null; }
  void c(Object o) throws Exception {
    @A(1) List<@A(2) String> l = new @A(3) ArrayList<@A(4) String>((@A(5) List<@A(6) String>) o);
    boolean b = o instanceof @A(7) String;
    o = new @A(8) int @A(9) [l.size()] @A(11) [2] @A(12) [];
    o = new @A(13) String @A(14) [] @A(15) [] { null };
    try (@B AutoCloseable r = null) { c(o); } catch (@B Error | @B RuntimeException e) { } catch (@B Exception e) {}
    Collections.<@A(20) String>singleton((@A(21) String) o).<@A(22) String>toArray(new String[0]);
    Supplier<Object> s = @A(23) ArrayList<@A(24) String>::<@A(25) String>new;
    Function<String,Object> f = (@A(26) String x) -> { @A(27) int y = 1; return (@A(28) Object) x; };
    o = new @A(29) ArrayList<@A(30) String>() {};
    o = (@A(31) Runnable & @A(32) Cloneable) o;
    for (@A(33) String z : l) {}
    if (o instanceof @A(34) List<@A(35) ?> q) {}
    o = new <@A(36) String> @A(37) I<@A(38) X>();
    f = @A(39) String::<@A(40) String>valueOf;
    @A(41) int un; final @A(42) int cc = 1;
    try { c(o); } finally { @A(43) int fi = (@A(44) int) o; }
    if (false) { o = (@A(45) String) o; @A(46) int dead = 1; }
    o = new @A(47) Comparable<@A(48) String>() { public int compareTo(@A(49) String s) { return 0; } };
  }
  record R(@A(1) List<@A(2) String> a) {} record S(@A(1) List<@A(2) String> a) { S {} }
  public static void main(String[] args) throws Exception {
    System.out.println(TypeAnnotations.class.getAnnotatedSuperclass());
    for (String name : new String[] { "f", "h", "i", "j" }) System.out.println(TypeAnnotations.class.getDeclaredField(name).getAnnotatedType());
  }
  enum E { @A(1) K; E(@A(2) int... x) {} }
}
@Target(ElementType.TYPE_USE) @Retention(RetentionPolicy.RUNTIME) @interface B {}
