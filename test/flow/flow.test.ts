import { describe, expect, it } from "vitest";
import type { Note } from "../../src/model/context.ts";
import { compile, compileWith } from "../support/compile.ts";

const OPENING = "class Test { ";

describe("flow analysis gives javac's errors, at the marked places", () => {
  it.each([
    ["a break leaves a loop", "void m() { while (true) { break; } m(); }", []],
    [
      "a finally block swallows a break",
      "void m() { while (true) { try { break; } finally { return; } } ‸m(); }",
      ["unreachable.stmt"],
    ],
    [
      "a labeled continue reaches a do loop's condition",
      "void m() { a: do { while (true) continue a; } while (false); m(); }",
      [],
    ],
    ["a constant false loop has no reachable body", "void m() { for (; 1 > 2; ) ‸m(); }", ["unreachable.stmt"]],
    ["a constant if is exempt", "int m() { if (true) return 1; ‸}", ["missing.ret.stmt"]],
    ["a switch with a default can end a method", "int m(int n) { switch (n) { case 1: default: return 1; } }", []],
    [
      "an old enum switch need not be exhaustive",
      "enum E { A } int m(E e) { switch (e) { case A: return 1; } ‸}",
      ["missing.ret.stmt"],
    ],
    ["a lambda has unreachable code", "Runnable r = () -> { return; ‸; };", ["unreachable.stmt"]],
    [
      "&& assigns when true",
      "void m(boolean b) { int n; if (b && (n = 1) > 0) n++; else ‸n--; }",
      ["var.might.not.have.been.initialized"],
    ],
    ["|| assigns when false", "void m(boolean b) { int n; if (!(b || (n = 1) > 0)) n++; }", []],
    ["?: keeps outcomes apart", "void m(boolean b) { int n; if (b ? (n = 1) > 0 : false) n++; }", []],
    [
      "a switch expression keeps outcomes apart",
      "void m(int k) { int n; if (switch (k) { case 0 -> (n = 1) > 0; default -> false; }) n++; }",
      [],
    ],
    [
      "a case can skip an initializer",
      "void m(int k) { switch (k) { case 0: int n = 1; case 1: ‸n++; } }",
      ["var.might.not.have.been.initialized"],
    ],
    [
      "a variable is unassigned in its own initializer",
      "void m() { int n = ‸n + 1; }",
      ["var.might.not.have.been.initialized"],
    ],
    [
      "a catch clause may follow an assignment",
      "void m() { final int n; try { n = 1; } catch (Error e) { ‸n = 2; } }",
      ["var.might.already.be.assigned"],
    ],
    ["a finally block assigns for a break", "void m() { int n; a: try { break a; } finally { n = 1; } n++; }", []],
    [
      "an assert assigns nothing",
      "void m() { int n; assert (n = 1) > 0; ‸n++; }",
      ["var.might.not.have.been.initialized"],
    ],
    ["a loop left at once assigns once", "void m() { final int n; while (true) { n = 1; break; } }", []],
    [
      "a constructor returns early",
      "final int n; Test(boolean b) { if (b) ‸return; n = 1; }",
      ["var.might.not.have.been.initialized"],
    ],
    [
      "this(…) assigns the fields",
      "final int n; Test() { n = 1; } Test(int k) { this(); ‸n = k; }",
      ["var.might.already.be.assigned"],
    ],
    ["a prologue assigns before the initializers", "final int n; int k = this.n; Test() { n = 1; super(); }", []],
    [
      "a lambda reads a blank final",
      "final int n; Runnable r = () -> System.out.println(‸n); Test() { n = 1; }",
      ["var.might.not.have.been.initialized"],
    ],
    ["a static final is never assigned", "static final int ‸N;", ["var.might.not.have.been.initialized"]],
    [
      "one assignment on each path is effectively final",
      "void m(boolean b) { int n; if (b) n = 1; else n = 2; Runnable r = () -> m(n > 0); }",
      [],
    ],
    [
      "a later assignment spoils a capture",
      "void m(int n) { new Object() { int k = ‸n; }; n = 1; }",
      ["cant.ref.non.effectively.final.var"],
    ],
    [
      "a rethrow is precise",
      "void m() throws java.io.EOFException { try { m(); } catch (Exception e) { throw e; } }",
      [],
    ],
    [
      "a rethrow of an assigned parameter is not",
      "void m() { try { m(); } catch (Exception e) { e = null; ‸throw e; } }",
      ["unreported.exception.need.to.catch.or.throw"],
    ],
    ["an anonymous initializer throws to its creator", "void m() throws Exception { new Object() { { m(); } }; }", []],
    [
      "every constructor must declare what initializers throw",
      "{ Thread.sleep‸(1); } Test() throws Exception {} Test(int n) {}",
      ["unreported.exception.need.to.catch.or.throw"],
    ],
    [
      "close throws what all its declarations allow",
      "interface A extends AutoCloseable { void close(); } interface B extends java.io.Closeable, A {} void m(B b) { try (b) {} }",
      [],
    ],
    [
      "a generic subclass that cannot match needs no case",
      "sealed interface I<T> {} record A() implements I<String> {} record B<T>() implements I<T> {} int m(I<Long> i) { return switch (i) { case B<Long> b -> 1; }; }",
      [],
    ],
    [
      "a sealed class that is not abstract needs its own case",
      "sealed class A {} final class B extends A {} int m(A a) { return ‸switch (a) { case B b -> 1; }; }",
      ["not.exhaustive"],
    ],
    [
      "a guarded case covers nothing",
      "int m(String s) { return ‸switch (s) { case String t when t.isEmpty() -> 1; }; }",
      ["not.exhaustive"],
    ],
    [
      "a bound of a type variable can be covered",
      "sealed interface I {} record A() implements I {} <T extends Runnable & I> int m(T t, I i) { return switch (i) { case A a -> 1; }; }",
      [],
    ],
    [
      "errors come analysis by analysis",
      "void a() { ‸throw new Exception(); } void b() { int n; ‸n++; } int c() {‸} class I { int d() {‸} }",
      [
        "missing.ret.stmt",
        "missing.ret.stmt",
        "var.might.not.have.been.initialized",
        "unreported.exception.need.to.catch.or.throw",
      ],
    ],
  ])("%s", (_, marked, keys) => {
    const result = compile(`${OPENING}${marked.replaceAll("‸", "")} }`);
    expect(result.keys).toEqual(keys);
    const places = result.diagnostics.map(({ span }) => (span?.pos ?? 0) - OPENING.length).sort((a, b) => a - b);
    expect(places).toEqual([...marked.matchAll(/‸/g)].map((match, i) => match.index - i));
  });
});

it("tracks more variables than fit in a machine word", () => {
  const names = Array.from({ length: 100 }, (_, i) => `v${i}`);
  const assignments = names.filter((name) => name !== "v77").map((name) => `${name} = 1;`);
  const { diagnostics } = compile(
    `class Test { int m() { int ${names}; ${assignments.join("")} return ${names.join("+")}; } }`,
  );
  expect(diagnostics.map(({ key, args }) => `${key} ${args}`)).toEqual(["var.might.not.have.been.initialized v77"]);
});

describe("the missing cases are named", () => {
  const types = "sealed interface S {} record A() implements S {} enum E implements S { X, Y } record P(S a, S b) {}";
  it.each([
    ["E", "case X -> 1;", "Y"],
    ["S", "case E.X -> 1;", "A _, E.Y"],
    ["P", "case P(A a, S b) -> 1; case P(S a, A b) -> 2;", "P(E _, E _)"],
  ])("%s: %s", (type, cases, missing) => {
    expect(compile(`${types} class Test { int m(${type} v) { return switch (v) { ${cases} }; } }`).text).toContain(
      `for: ${missing}\n`,
    );
  });
});

it("notes why a statement is unreachable", () => {
  const notes: Note[] = [];
  compileWith({ notes }, "class Test { void m() { for (;;) {} m(); } }");
  expect(notes.filter(({ topic }) => topic === "unreachable")).toMatchObject([{ facts: { reason: "endless.loop" } }]);
});
