// A small project in which each file has several versions. Most changes alter the bytes of files that stay untouched.

const ABSENT = null;

/** The first version of each file is the starting point. */
export const VERSIONS: Record<string, (string | null)[]> = {
  "a/Limits": [1, 2, 70000].map((n) => `public class Limits { public static final int MAX = ${n}; }`),
  "a/Derived": ["+ 1", "* 3"].map((step) => `public interface Derived { int SIZE = Limits.MAX ${step}; }`),
  "b/UsesConstant": ['class UsesConstant { String text = "size " + a.Derived.SIZE; }'],
  "a/Base": [
    "public class Base { public Object get() { return null; } public void put(long x) {} }",
    "public class Base { public String get() { return null; } public void put(long x) {} }",
    "public class Base { public String get() { return hidden(); } private String hidden() { return null; } public void put(long x) {} }",
    "public class Base { public Object get() { return null; } public void put(long x) {} public void put(int x) {} }",
  ],
  "a/Middle": [
    "public class Middle extends Base {}",
    "public class Middle extends Base { public void put(short x) {} }",
  ],
  "a/Factory": ["public class Factory { public static Middle make() { return new Middle(); } }"],
  "b/Indirect": ["class Indirect { Object run(short s) { a.Factory.make().put(s); return a.Factory.make().get(); } }"],
  "b/Bridged": ["class Bridged extends a.Middle implements java.util.function.Supplier<Object> {}"],
  "a/Action": ["int", "long", "Object"].map((type) => `public interface Action { ${type} apply(int x); }`),
  "a/Runner": ["public class Runner { public static void run(Action action) {} }"],
  "b/Lambda": ["class Lambda { { a.Runner.run(x -> x); } }"],
  "a/Color": ["RED, GREEN", "GREEN, RED", "RED, GREEN, BLUE"].map((all) => `public enum Color { ${all} }`),
  "a/Paint": ["public record Paint(Color color) {}"],
  "b/Switch": ["class Switch { int of(a.Paint p) { return switch (p.color()) { case RED -> 1; case GREEN -> 2; }; } }"],
  "a/Failure": ["RuntimeException", "Error", "Exception"].map((base) => `public class Failure extends ${base} {}`),
  "a/Risky": ["public class Risky { public static void call() throws Failure {} }"],
  "b/Caller": ["class Caller { void run() { a.Risky.call(); } }"],
  "b/List": [ABSENT, "class List<T> { class Inner {} }"],
  "b/Extra": [
    ABSENT,
    "class Extra {} class Integer {}",
    "class Extra { Object o = new Object() {}; }",
    "class Caller {}",
  ],
  "b/Shadowed": ["import java.util.*; class Shadowed { List<String> names; Integer count; }"],
  "a/Mark": ["RUNTIME", "CLASS", "SOURCE"].map(
    (policy) => `import java.lang.annotation.*; @Retention(RetentionPolicy.${policy}) public @interface Mark {}`,
  ),
  "b/Marked": ["@a.Mark class Marked {}"],
  "a/Sized": ["size", "length"].map((name) => `public class Sized { public Sized(int ${name}) {} }`),
  "b/Anonymous": ["class Anonymous { Object o = new a.Sized(1) {}; }"],
  "a/Outer": ["static class", "interface"].map(
    (kind) => `public class Outer { public ${kind} In {} public static In in; }`,
  ),
  "b/Nested": ["class Nested { String s = a.Outer.in.toString(); }"],
  "c/Only": ["public class Only {}", ABSENT],
  "d/package-info": [ABSENT, "", ""],
  "b/OnInfo": ["class OnInfo {}", "import d.*; class OnInfo {}"],
  "e/f": ["public class f {}", ABSENT],
  "e/f/g/Deep": [ABSENT, "class Deep {}"],
  "a/Plugin": ["void m(long x) {}", "void m(int x) {}", "void m(Object x) {}"].map(
    (method) => `public class Plugin { public ${method} }`,
  ),
  "b/ThroughLibrary": ["class ThroughLibrary { { l.Library.get().m(1); } }"],
  "b/BelowLibrary": ["class BelowLibrary extends l.Library { { m(1); } }"],
  "b/UsesJar": ["class UsesJar { int n = l.Library.N; }"],
  "b/OnDemand": ["import c.*; class OnDemand {}"],
};

export function sourceOf(name: string, version: number): string | null {
  const body = VERSIONS[name][version];
  return body === null ? null : `package ${name.split("/").slice(0, -1).join(".")};\n${body}\n`;
}

/** It refers back to a class of the project. Every version has the same size. */
export function librarySource(version: number): string {
  return `package l; public class Library extends a.Plugin { public static final int N = ${version}; public static a.Plugin get() { return null; } }`;
}
