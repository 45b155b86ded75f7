import { describe, expect, test } from "vitest";
import type { AnnotationValue } from "../../src/model/annotations.ts";
import { Flag } from "../../src/model/flags.ts";
import { type ClassSymbol, Part } from "../../src/model/symbols.ts";
import { compile, compileWith } from "../support/compile.ts";

function classesOf(source: string): Record<string, ClassSymbol> {
  const { compilation, errors } = compileWith({ stopAfter: "check" }, source);
  expect(errors).toEqual([]);
  return Object.fromEntries(compilation.units[0].classes.map((tree) => [tree.name, tree.symbol as ClassSymbol]));
}

const names = (annotations: readonly AnnotationValue[]) => annotations.map(({ type }) => type.name);

describe("implicit members and flags", () => {
  test("a record gets the members that it does not declare", () => {
    const { Point } = classesOf("record Point(int x, int y) { public int y() { return y; } }");
    expect(Point.members.map(String)).toEqual(
      "x y Point(int,int) y() toString() hashCode() equals(java.lang.Object) x()".split(" "),
    );
  });

  test("an enum is final, sealed or abstract by its constants", () => {
    const { Plain, Bodies, Open } = classesOf(`
      enum Plain { A }
      enum Bodies implements Runnable { A {}; public void run() {} }
      enum Open implements Runnable { A { public void run() {} } }`);
    const kind = Flag.Final | Flag.Sealed | Flag.Abstract;
    expect([Plain, Bodies, Open].map(({ flags }) => flags & kind)).toEqual([
      Flag.Final,
      Flag.Sealed,
      Flag.Sealed | Flag.Abstract,
    ]);
    expect(Open.permitted.map(({ binaryName }) => binaryName)).toEqual(["Open$1"]);
  });

  test("permitted subclasses are inferred in source order", () => {
    const { Shape } = classesOf(
      "record B() implements Shape {} sealed interface Shape { record A() implements Shape {} }",
    );
    expect(Shape.permitted.map(String)).toEqual(["B", "Shape.A"]);
  });
});

describe("annotations", () => {
  test("those of a record component go where they apply", () => {
    const { Point } = classesOf(`
      import java.lang.annotation.*;
      @Target(ElementType.FIELD) @interface F {}
      @Target(ElementType.METHOD) @interface M {}
      @Target({ElementType.PARAMETER, ElementType.RECORD_COMPONENT}) @interface P {}
      @Target(ElementType.TYPE_USE) @interface T {}
      record Point(@F @M @P @T int x) {}`);
    expect(names(Point.field("x")?.annotations ?? [])).toEqual(["F"]);
    expect(names(Point.methodsNamed("x")[0].annotations)).toEqual(["M"]);
    expect(names(Point.methodsNamed("<init>")[0].parameters[0].annotations)).toEqual(["P"]);
    expect(names(Point.components[0].annotations)).toEqual(["P"]);
  });

  test("repeated ones go into a container where the first stood", () => {
    const { Post } = classesOf(`
      @java.lang.annotation.Repeatable(Tags.class) @interface Tag {}
      @interface Tags { Tag[] value(); }
      @Tag @Deprecated @Tag class Post {}`);
    expect(names(Post.annotations)).toEqual(["Tags", "Deprecated"]);
  });

  test("a doc comment after the modifiers deprecates only a top-level class", () => {
    const { Post } = classesOf("final /** @deprecated */ class Post { final /** @deprecated */ int id = 0; }");
    expect(Post.flags & Flag.Deprecated).not.toBe(0);
    expect((Post.field("id")?.flags ?? -1) & Flag.Deprecated).toBe(0);
  });

  test("another class named Deprecated deprecates nothing", () => {
    const { Post } = classesOf("@interface Deprecated {} @Deprecated class Post {}");
    expect(Post.flags & Flag.Deprecated).toBe(0);
  });
});

describe("order and laziness", () => {
  test("a class that a signature mentions is completed next, the last one first", () => {
    const { errors } = compile(`class A { B b; C c; Lost1 lost; }
      class D { Lost2 lost; }
      class B { Lost3 lost; }
      class C { Lost4 lost; }`);
    expect(errors.map((error) => Number.parseInt(error, 10))).toEqual([1, 4, 3, 2]);
  });

  test("the bodies of a superclass are checked first", () => {
    const { errors } = compile('class Sub extends Base { int a = ""; }\nclass Base { int b = ""; }');
    expect(errors).toEqual(["2:prob.found.req", "1:prob.found.req"]);
  });

  test("a class that is not compiled resolves only the members that are used", () => {
    const files = {
      "Main.java": "class Main { int size = new Library().size(); }",
      "lib/Library.java": "class Library { int size() { return 0; } Thread unused() { return null; } }",
    };
    const { compilation, errors } = compile(files, "-sourcepath", "lib", "-implicit:none", "Main.java");
    const library = compilation.units[0].package?.findClass("Library");
    expect(errors).toEqual([]);
    expect(["size", "unused"].map((name) => (library?.methodsNamed(name)[0].pending ?? 0) & Part.Header)).toEqual([
      0,
      Part.Header,
    ]);
  });
});
