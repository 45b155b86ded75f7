import { describe, expect, it } from "vitest";
import { inClass, roundTrip } from "./round-trip.ts";

/** Each member must come back as it is written here, and compile to the same instructions with any debug data. */
const MEMBERS: Record<string, string> = {
  "for with continue": "void f(int n) { for (int i = 0; i < n; i++) {\n if (flip()) {\n continue;\n }\n use(i);\n } }",
  "an anonymous subclass of an inner class": "Object f(Test other) { return other.new Inner() {}; }",
  "a member of an anonymous class as a type argument":
    "Object f() { return new Object() { Object g() { return new Comparable<Item>() { @Override public int compareTo(Item other) { return 0; } }; }\n class Item {} }; }",
  "an update of a box by an assignment":
    "void f(Holder<Integer> h) { h.value ^= (int) (h.value = 3); }\n static class Holder<T> { T value; }",
  "a switch without labels": "void f(Thread.State state) { switch (state) { } }",
  "a cast to both bounds":
    "<T extends Runnable & Closeable> void both(T t) {} void f(Object o) { both((Runnable & Closeable) o); }",
  "a resource of a type variable":
    "<T extends Runnable & Closeable> void f(T t) throws IOException { try (T u = t) { u.run(); } }",
  "a list of an anonymous class": "void f() { var all = List.of(new Object() { int a; }); use(all.get(0).a); }",
  "a logical operator with a constant": "boolean f(int a) { return (a > 1) ^ true; }",
  "a variable with the name of a box": "long f(int java) { long Long = 9223372036854775807L; return Long; }",
  while: "void f() { while (flip()) { use(null); } }",
  do: "void f() { do { use(null); } while (flip() && count < 3); }",
  "labelled loops":
    "void f(int[][] rows) { outer: for (int[] row : rows) { for (int cell : row) { if (cell < 0) { continue outer; } if (cell == 0) { break outer; } use(cell); } use(row); } }",
  "enhanced for":
    "void f(Map<String, Integer> map) { for (Map.Entry<String, Integer> e : map.entrySet()) { count += e.getValue(); } }",
  conditions: "boolean f(int a, double d) { return (a > 0 || flip()) && !(d < 1.0) && (flip() ? a == 2 : a != 3); }",
  "compound assignments":
    "void f(byte b, long l) { cells[next()] += 2; b += 2; field <<= 2; l *= b; name += l; use(cells[count++]--); }",
  "boxed updates": "Integer f(Integer a, Integer[] all) { all[next()]++; all[0] += 2; box--; return a++; }",
  "try, catch and finally":
    "int f() { try { if (flip()) { return 1; } } catch (IllegalStateException | ArithmeticException e) { use(e); } finally { use(null); } return 2; }",
  resources:
    "int f(Reader in) throws IOException { try (in; Writer out = new StringWriter()) { out.write(1); return in.read(); } }",
  synchronized: "int f() { synchronized (this) { if (flip()) { return field; } } return 0; }",
  assert: 'void f(int a) { assert a > 0 : "small " + a; assert a > 5 ? flip() : true; }',
  "int switch": "void f(char c) { switch (c) { case 'a': use(1); case 'b': use(2); break; default: use(3); } }",
  "nested switches":
    "void f(int a) { switch (a) { case 1: switch (count) { case 1 -> use(1); default -> use(2); } break; case 2: if (flip()) { return; } default: use(3); } use(4); }",
  "switch with rules":
    "void f(int a) { switch (a) { case 1, 2 -> { int b = next(); use(b); } case 3 -> throw new Error(); default -> use(a); } }",
  "bound reference to a varargs method": "Function<Object, String> f() { use(1); return name::formatted; }",
  masks: "long f(int a, long l) { a |= 0xFF000000; return (a & 0xFF) | (l & 0xFFFFFFFFL) | 1L; }",
  "parentheses for the reader": "int f(int a) { return a > 0 || (a < -5 && flip()) ? (a + 1) >>> 1 : a * 2 + 1; }",
  "an annotation in a finally block": "void f() { try { next(); } finally { @Checked String s = name; use(s); } }",
  "super with the name of the class itself": "int f() { return Test.super.hashCode() + super.hashCode(); }",
  "limits of int as long": "boolean f(long l) { l = Integer.MIN_VALUE; return l > Integer.MAX_VALUE; }",
  "a collector with a constructor":
    "Set<String> f(List<String> all) { return all.stream().collect(Collectors.toCollection(TreeSet::new)); }",
  "an exact reference in a receiver":
    "void f(List<String> all) { all.sort(Comparator.comparing(String::length).reversed()); }",
  "annotations on the types of variables":
    "void f(List<String> all) { @Checked String s = name; List<@Checked String> l = all; for (@Checked String t : l) { use(s); } }",
  "comparison of classes": "boolean f(Class<?> type) { return type == int.class; }",
  "string switch": 'int f(String s) { return switch (s) { case "Aa", "BB" -> 1; case "c" -> 2; default -> 3; }; }',
  "enum switch":
    "int f(Thread.State s) { switch (s) { case NEW: return 1; case BLOCKED: return 2; default: return 0; } }",
  "switch expression with try":
    "int f(int a) { return next() + switch (a) { case 1 -> { try { yield next(); } catch (Error e) { yield 2; } } default -> 3; }; }",
  "switch expression as a condition":
    "void f(int a) { while (flip() && !switch (a) { case 1 -> flip() || a > 2; case 2 -> true; default -> { use(a); yield flip(); } }) { use(1); } }",
  "switch expression as an operand of a condition":
    "int f(int a) { return next() + (switch (a) { case 1 -> { try { yield flip(); } finally { use(a); } } default -> false; } ? 1 : 2); }",
  "switch expression in a guard":
    "int f(Object o) { return switch (o) { case String s when switch (count) { case 1 -> s.isEmpty(); default -> false; } -> 1; default -> 2; }; }",
  "string switch with try as an operand":
    'int f() { return next() + switch (name) { case "a" -> { try { yield next(); } catch (Error e) { yield 2; } } default -> 3; }; }',
  "switch expression that is boxed": "void f(char c) { use((char) switch (count) { case 1 -> c; default -> 'x'; }); }",
  "unnamed pattern": "boolean f(List<Object> all) { return flip() || all.get(0) instanceof String _; }",
  "lambda in a guard":
    "int f(Object o) { return switch (o) { case String s when ((IntUnaryOperator) (int a) -> a).applyAsInt(1) > 0 -> 1; default -> 2; }; }",
  "conversions in a conditional": "long f(long l) { use(box != null ? box : 0); return flip() ? field : l; }",
  "type patterns":
    "int f(Object o) { if (!(o instanceof String s)) { return 0; } return name instanceof Comparable ? s.length() : 1; }",
  "pattern switch":
    "int f(Object o) { return switch (o) { case null -> 0; case String s when s.isEmpty() -> 1; case Integer _, Long _ -> 2; case Object other -> other.hashCode(); }; }",
  "lambdas and references":
    "List<Integer> f(List<String> all, int n) { all.forEach(System.out::println); return all.stream().filter(s -> s.length() > n).map(String::length).toList(); }",
  concatenation: 'String f(char c, boolean b, Object o) { return "a" + c + b + o + 1.5F * c; }',
  varargs: 'String f(int a) { return String.format("%d %s", a, name); }',
  generics:
    "<T extends Comparable<T>> T f(List<? extends T> all) { List<T> copy = new ArrayList<>(all); return Collections.max(copy); }",
  "anonymous class": "Runnable f(int a) { return new Runnable() { @Override public void run() { use(a + field); } }; }",
  "local class that is never created":
    "void f(List<String> all) { for (String s : all) { class Idle { int get() { return s.length(); } } } }",
  "local class": "Object f(int a) { class Local { int get() { return a; } } return new Local(); }",
};

/** The traps: what must be kept although the code would read better without it. */
const TRAPS: Record<string, string> = {
  "a side effect before a short circuit": "boolean f(boolean a) { boolean b = flip(); return a && b; }",
  "a side effect before a loop test": "void f() { int limit = next(); while (count < limit) { next(); } }",
  "a field read before a call": "int f() { int old = field; next(); return old + field; }",
  "a switch statement that continues a loop":
    "void f(int a) { while (flip()) { switch (a) { case 1: if (flip()) { continue; } } use(1); } }",
  "an assignment that stays out of an initializer":
    "static class Late { final int a; int b; Late() { next();\n a = 1;\n b = next();\n } }",
  "a cast that picks an overload":
    "void f(char[] text, char c) { String.valueOf((Object) text); String.valueOf((int) c); }",
  "a cast that makes a lambda serializable": "Object f() { return (Runnable & Serializable) () -> use(1); }",
  "char, int and boolean constants":
    "void f(StringBuilder b) { b.append('\\u0001').append(1).append(true).append(flip() ? 1 : 0); }",
  "jumps out of nested finally blocks":
    "int f() { while (flip()) { try { try { if (flip()) { break; } } finally { if (flip()) { return 1; } } } finally { use(2); } } return 0; }",
  "a finally block that never completes":
    "void f() { while (flip()) { try { throw new Error(); } finally { continue; } } }",
  "an erased cast": "<T extends Throwable> void f(Throwable e) throws T { throw (T) e; }",
  "a lambda that is one assert": "Runnable f() { return () -> { assert flip(); }; }",
  "a plain addition to an int": "int f(int a) { a = a + 1; a += 2; return a; }",
};

describe.each([
  ["constructs", MEMBERS],
  ["traps", TRAPS],
])("%s", (_, members) => {
  const source = inClass(
    Object.values(members)
      .map((member, i) => member.replace(/\bf\(/, `f${i}(`))
      .concat("class Inner {}")
      .concat("@java.lang.annotation.Target(java.lang.annotation.ElementType.TYPE_USE) @interface Checked {}")
      .join("\n"),
  );
  const withNames = roundTrip(source);

  it.each(Object.keys(members).map((name, i) => [name, i] as const))("%s", (name, i) => {
    expect(withNames.flat).toContain(members[name].replace(/\bf\(/, `f${i}(`).replace(/\s+/g, " "));
  });

  it("confirms every method", () => expect(withNames.doubts).toEqual([]));
  it("confirms every method without debug data", () => expect(roundTrip(source, ["-g:none"]).doubts).toEqual([]));
  it("confirms every method without sugar", () =>
    expect(roundTrip(source, ["-g"], { sugar: false }).text).not.toMatch(/Not decompiled|does not compile/));
});

it("puts a guard that needs type arguments in parentheses", () => {
  const { flat } = roundTrip(
    inClass(`static <T> T any() { return null; } static boolean is(Object o) { return true; } static boolean is(List<?> l) { return true; }
      void f(Object o, boolean b) { switch (o) { case String s when (Test.<List<String>>any().get(0).isEmpty() != b) -> use(s); default -> {} } }`),
  );
  expect(flat).toMatch(/when \(.*Test\.<.* != b\) ->/);
});

it("puts primitive patterns together", () => {
  const members = [
    "int f(int a, Object o) { return a instanceof byte b && o instanceof long l && l > 0L ? b : 0; }",
    "boolean g(Integer a) { return a instanceof int; }",
  ];
  const { flat, doubts } = roundTrip(inClass(members.join("\n")), ["-g", "--enable-preview", "--release", "25"]);
  for (const member of members) expect(flat).toContain(member);
  expect(doubts).toEqual([]);
});

describe("look-alikes of what the compiler makes", () => {
  it("takes no variable for a saved stack", () => {
    const { doubts } = roundTrip(
      inClass(`void f(String a) { String b = a += 1;
        switch (flip() ? a : b + b) { case "a": try { next(); } catch (Error e) { use(e); } } }`),
      ["-g:none"],
    );
    expect(doubts).toEqual([]);
  });

  it("keeps a guard that is always true where the case would dominate another", () => {
    const cases = "case String s when flip() || true -> use(s); case String s -> use(1);";
    const { flat, doubts } = roundTrip(inClass(`void f(Object o) { switch (o) { ${cases} default -> use(2); } }`));
    expect(flat).toContain(cases);
    expect(doubts).toEqual([]);
  });
});

describe("constants", () => {
  const members = `static final int LIMIT = 2050; static final int ONE = 1; static final String KEY = "some.key";
    static final int OP_ADD = 0; static final int OP_SUB = 1; static final int OP_MUL = 2;`;

  it.each([
    ["names a value that only one constant has", "boolean f(int a) { return a > LIMIT && KEY.equals(name); }"],
    ["leaves a common value as it is", "int f(int a) { return a * 1; }"],
    [
      "names labels that are all of one family",
      "int f(int a) { return switch (a) { case OP_ADD -> 5; case OP_SUB -> 6; case OP_MUL -> 7; default -> 8; }; }",
    ],
    ["leaves a name that a variable hides qualified", "int f(int LIMIT) { return LIMIT + Test.LIMIT; }"],
  ])("%s", (_, method) => {
    const { flat, doubts } = roundTrip(inClass(members + method));
    expect(flat).toContain(method);
    expect(doubts).toEqual([]);
  });

  it("writes several whole lines as a text block, unless that would strip spaces", () => {
    const lines = String.raw`  the first line, with a \\ and \"quotes\"\n\nthe last line, which is long enough\n`;
    const { text, doubts } = roundTrip(inClass(`void f() { use("${lines}"); use("space \\n${lines}"); }`));
    expect(text.match(/"""/g)).toHaveLength(2);
    expect(doubts).toEqual([]);
  });
});

describe("@Override", () => {
  const source = `abstract class Test implements CharSequence {
    public int length() { return 0; } public boolean isEmpty() { return true; } int own() { return 1; } }`;

  it("marks what overrides", () =>
    expect(roundTrip(source).flat).toMatch(/@Override public int length.*@Override public boolean isEmpty.*} int own/));
  it("goes by the platform of the class's release", () =>
    expect(roundTrip(source, ["--release", "8"]).flat).toMatch(
      /@Override public int length.*} public boolean isEmpty/,
    ));
});

describe("constructors", () => {
  it("gives the statements of a default constructor to the fields", () => {
    const { flat } = roundTrip("class Test {\n int a = 1;\n int get() {\n return a;\n }\n }");
    expect(flat).toContain("class Test { int a = 1; int get()");
  });
  it("leaves what uses a variable from before super in the constructor", () => {
    const source = `class Test {\n Test(Object o) {\n int n = o.hashCode();\n super();\n b = n;\n }\n int b;\n int a = 1; }`;
    for (const debug of ["-g", "-g:none"]) expect(roundTrip(source, [debug]).doubts).toEqual([]);
  });
  it("keeps a throw before the call of super", () => {
    const { doubts } = roundTrip("class Test extends Error { Test() { if (true) throw new Error(); super(); } }");
    expect(doubts).toEqual([]);
  });
});

describe("inference", () => {
  it("gives up a lambda's reading that breaks the statement around it", () => {
    const { text } = roundTrip(
      inClass(`interface Cell<T> { static <T> Cell<T> copy(Cell<? extends T> c) { return null; } T get();
          <R> Cell<R> map(Function<? super T, ? extends R> f); <R> R apply(Function<? super Cell<T>, R> f); }
        void f(Cell<Integer> c) {
          for (String s : c.<List<String>>map(p -> Arrays.asList()).<Cell<List<String>>>apply(Cell::copy).get()) use(s); }`),
    );
    expect(text).not.toContain("does not compile");
  });

  it("spells out type arguments that would have to pass through a captured wildcard", () => {
    const { flat, doubts } = roundTrip(
      inClass(`static <T> List<? extends T> copy(Collection<? extends T> all) { return null; }
        List<String> f() { return new ArrayList<String>(copy(copy(Collections.<String>emptyList()))); }`),
    );
    expect(flat).toContain("new ArrayList<String>(copy(Test.<String>copy(Collections.emptyList())))");
    expect(doubts).toEqual([]);
  });
});

describe("overloads", () => {
  it("adds no cast against a constructor that cannot be reached", () => {
    expect(roundTrip(inClass('void f() { throw new AssertionError("no"); }')).flat).toContain('AssertionError("no")');
  });
  it("keeps the method that a type argument picked", () => {
    const { doubts } = roundTrip(
      inClass(`static <T> T any() { return null; }
        static void take(Object o) {} static void take(String s) {} static void take(char[] c) {}
        void f() { take(Test.<Object>any()); take(Test.<String>any()); }`),
    );
    expect(doubts).toEqual([]);
  });
});

describe("method references", () => {
  it.each([
    [
      "for a generic method",
      "interface G { <T extends Object & Runnable> void run(T t); } static <T extends Runnable> void go(T t) {} G f() { return Test::go; }",
    ],
    [
      "on a generic creation",
      "interface S { int run(Short s); } class E<T> { T id(T t) { return t; } } S f() { return new E<Short>()::id; }",
    ],
  ])("are kept %s", (_, members) => {
    const { flat, doubts } = roundTrip(inClass(members));
    expect(flat).toContain(members.slice(members.indexOf("f()")));
    expect(doubts).toEqual([]);
  });
});

describe("record patterns", () => {
  const source =
    inClass(`sealed interface Shape {} record Dot() implements Shape {} record Pair(Shape left, int size) implements Shape {}
    int f(Shape s) { return switch (s) { case Pair(Dot d, int n) when n > 1 -> n; case Pair(Pair(Shape l, int m), int n) -> m + n; case Pair p -> p.size(); case Dot d -> 0; }; }
    boolean g(Object o) { return o instanceof Pair(Pair(Shape l, int m), int n) && m > n; }`);

  it("puts nested and guarded cases together again", () => {
    const { flat, doubts } = roundTrip(source);
    expect(flat).toContain("case Pair(Dot d, int n) when n > 1 -> n; case Pair(Pair(Shape l, int m), int n) -> m + n;");
    expect(flat).toContain("return o instanceof Pair(Pair(Shape l, int m), int n) && m > n;");
    expect(doubts).toEqual([]);
  });

  it("leaves no component behind when a pattern is half put together", () => {
    const { flat } = roundTrip(
      inClass(`record Pair(Object left, Object right) {}
        void f(Object o) { if (o instanceof Pair(Integer a, String b)) { if (!(name instanceof Comparable c)) throw new Error(); } }`),
      ["-g:none"],
    );
    expect(flat).not.toMatch(/= null|does not compile|Not decompiled/);
  });

  it("keeps a negated pattern whole", () => {
    const test = "!(o instanceof Pair(Pair(Dot(), int _), int n)) || n > 1";
    const { flat, doubts } = roundTrip(source.replace(/boolean g.*/, `boolean g(Object o) { return ${test}; }`));
    expect(flat).toContain(test);
    expect(doubts).toEqual([]);
  });

  it("needs no debug data", () => expect(roundTrip(source, ["-g:none"]).doubts).toEqual([]));
});

describe("without debug data", () => {
  const { flat, doubts } = roundTrip(
    inClass(`List<String> titles;
      Test(String a) { name = a; }
      void setLimit(int a) { count = a; }
      Map<String, Integer> lengths(File f) { String a = f.getName(); Map<String, Integer> m = new HashMap<>();
        for (String t : titles) m.put(t + a, t.length()); return m; }
      <K> K last(List<K> all) { K a = null; for (K k : all) a = k; return a; }
      Map<String, List<File>> groups(File f) { Map<String, List<File>> m = new HashMap<>();
        m.computeIfAbsent(name, k -> new ArrayList<>()).add(f); return m; }
      record Span(String label, int size) { Span { label = label.trim(); } }
      int size(Object o) { return o instanceof Span(String a, int b) ? b : 0; }
      int local() { List<File> a = new ArrayList<>(); a.add(null); File f = a.get(0); return f.hashCode(); }`),
    ["-g:none"],
  );

  it("names variables for their sources and destinations", () => {
    expect(flat).toContain("Test(String name) { this.name = name; }");
    expect(flat).toContain("void setLimit(int limit)");
    expect(flat).toContain("String name = file.getName();");
    expect(flat).toContain("for (String title : titles)");
    expect(flat).toContain("Span(String label, int size) ? size : 0");
  });

  it("keeps a compact constructor that assigns a parameter", () => {
    expect(flat).toContain("Span { label = label.trim(); }");
  });

  it("finds the type arguments of variables from their uses", () => {
    expect(flat).toContain("Map<String, Integer> result = new HashMap<>();");
    expect(flat).toContain("List<File> files = new ArrayList<>(); files.add(null); File file = files.get(0);");
    expect(flat).toContain("K result = null;");
    expect(flat).toContain("result.computeIfAbsent(name, text -> new ArrayList<>()).add(file);");
    expect(doubts).toEqual([]);
  });
});

describe("release 8", () => {
  it("keeps a builder that gets no string", () => {
    const member = "String f(Object o) { return new StringBuilder().append(o).append('=').toString(); }";
    const { flat, doubts } = roundTrip(inClass(member), ["-g", "--release", "8"]);
    expect(flat).toContain(member);
    expect(doubts).toEqual([]);
  });

  it("does not take a dropped value for the receiver of an accessor", () => {
    const { flat } = roundTrip(
      `class Outer { private double d; private static Integer box;
        class Inner { void f() { box++; d += d; } } }`,
      ["-g", "--release", "8"],
    );
    expect(flat).toContain("d += d;");
    expect(flat).not.toContain("(Outer)");
  });

  it("undoes accessors, access constructors and string builders", () => {
    const { flat, doubts } = roundTrip(
      `class Outer { private int n; private String s; private Outer() {} private void m(int a) {}
        class Inner { Object f() { n++; n += 2; s += n; m(n); return new Outer() + "!" + n; } } }`,
      ["-g", "--release", "8"],
    );
    expect(flat).toContain('n++; n += 2; s += n; m(n); return new Outer() + "!" + n;');
    expect(doubts).toEqual([]);
  });
});

describe("--no-sugar", () => {
  it("asks for the assertion status where no static field can hold it", () => {
    const source = "class Test { class Inner { void f(boolean a) { assert a; } } }";
    const { flat } = roundTrip(source, ["-g", "--release", "8"], { sugar: false });
    expect(flat).toContain("if (Test.class.desiredAssertionStatus() && !a)");
    expect(flat).not.toContain("does not compile");
  });
  it("leaves the lowered forms", () => {
    const source = inClass("void f(List<Integer> all) { for (int n : all) { use(n); } }");
    const { flat, doubts } = roundTrip(source, ["-g"], { sugar: false });
    expect(flat).toMatch(
      /while \(iterator.hasNext\(\)\) { int n = iterator.next\(\).intValue\(\); use\(Integer.valueOf\(n\)\); }/,
    );
    expect(doubts).toEqual([]);
  });
});
