import { describe, expect, it } from "vitest";
import { keysOf, typeOf } from "./support.ts";

const HELPERS = `
  static <T> T id(T t) { return t; }
  static <T> List<T> one(T t) { return null; }
  static <T> T get(Supplier<T> s) { return null; }
  static <U> List<U> keyed(Function<U, Integer> f) { return null; }
  static <T> void both(List<T> list, T t) {}
  static <T> T raw(List<String> list, T t) { return t; }
  static <E extends Exception> void run(Action<E> action) throws E {}
  interface Action<E extends Exception> { void act() throws E; }
  List<? extends Number> numbers;
`;

describe("inferred types", () => {
  it.each([
    ["one(1)", "List<Integer>"],
    ["one(one(id('c')))", "List<List<Character>>"],
    ["new ArrayList<>(one(1L))", "ArrayList<Long>"],
    ["new ArrayList<>()", "ArrayList<Object>"],
    ["one(numbers.get(0))", "List<Number>"],
    ["Arrays.asList(new int[0], new long[0])", "List<Serializable&Cloneable>"],
    ["get(() -> one(1.0))", "List<Double>"],
    ['Stream.of("").map(String::length)', "Stream<Integer>"],
    ['Stream.of("").collect(Collectors.groupingBy(s -> s.length(), Collectors.counting()))', "Map<Integer,Long>"],
    ["Stream.of(1).collect(Collectors.toCollection(TreeSet::new))", "TreeSet<Integer>"],
    ["numbers.iterator()", "Iterator<capture of ? extends Number>"],
    ['"".getClass()', "Class<capture of ? extends String>"],
    ["raw(new ArrayList(), one(1))", "List"],
  ])("%s is %s", (expression, type) => {
    expect(typeOf(expression, HELPERS)).toBe(type);
  });

  it.each([
    ["a lambda in a nested call waits for a later argument", 'both(keyed(x -> x.length()), "s");'],
    ["the target reaches a lambda through nested calls", "List<String> l = id(keyed(x -> x.length()));"],
    ["the target reaches a lambda through a lambda's result", "List<String> l = get(() -> keyed(x -> x.length()));"],
    ["a box is inferred before widening", "long l = get(() -> 1);"],
    ["an unconstrained thrown type is unchecked", "Runnable r = () -> run(() -> {});"],
    ["a comparator is inferred from its target", "Comparator<String> c = Comparator.comparing(s -> s.length());"],
  ])("accepts: %s", (_, body) => {
    expect(keysOf(body, HELPERS)).toEqual([]);
  });

  it("infers what a lambda throws", () => {
    const body = "Runnable r = () -> run(() -> { throw new IOException(); });";
    expect(keysOf(body, HELPERS)).toEqual(["unreported.exception.need.to.catch.or.throw"]);
  });

  it("reports contradictory bounds once", () => {
    expect(keysOf("String s = get(() -> 1);", HELPERS)).toEqual(["prob.found.req"]);
  });

  it("keeps a method's type parameter apart from itself in a recursive call", () => {
    const members = "static class C<X> { <Z> void m(X x, Z z) { new C<List<Z>>().m(new ArrayList<String>(), 1); } }";
    expect(keysOf("", members)).toEqual(["cant.apply.symbol"]);
  });

  it("infers the type arguments of a record pattern", () => {
    const members = "interface Box<T> {} record Full<T>(T value) implements Box<T> {} Box<? extends Number> box;";
    expect(keysOf("if (box instanceof Full(var n)) n.intValue();", members)).toEqual([]);
  });

  it("takes deep and wide nests of generic calls", () => {
    const deep = `${"get(() -> id(".repeat(30)}1${"))".repeat(30)}`;
    const entries = Array.from({ length: 500 }, (_, i) => `Map.entry("k${i}", one(${i}))`).join();
    expect(keysOf(`int n = ${deep}; Map<String, List<Integer>> m = Map.ofEntries(${entries});`, HELPERS)).toEqual([]);
  });
});
