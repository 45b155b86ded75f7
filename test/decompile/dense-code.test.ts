// Shapes from generated programs. Each must come back with a body that is shown to do the same.

import { describe, expect, it } from "vitest";
import { fromAssembly, inClass, roundTrip } from "./round-trip.ts";

const PREVIEW = ["-g", "--release", "25", "--enable-preview"];

function decompiled(members: string, ...args: string[]) {
  const result = roundTrip(inClass(members), args.length > 0 ? args : ["-g:none"]);
  expect(result.differences).toEqual([]);
  return result;
}

describe("a switch on patterns", () => {
  it("comes back with a constant as its selector", () => {
    const { flat, doubts } = decompiled(
      `int f() { return switch ("x") { case "a" -> 1; case String s when flip() -> 2; case String s -> 3; }; }`,
    );
    expect(flat).toMatch(/switch \("x"\) \{ case "a" -> 1; case String \w+ when flip\(\) -> 2;/);
    expect(doubts).toEqual([]);
  });

  it.each([
    ["3", "4", "byte b", "int n"],
    ["5L", "6L", "char c", "long n"],
    ["0.1f", "2f", "byte b", "float n"],
    ["2.5", "1.5", "int i", "double n"],
  ])("is followed on the primitive %s", (selector, label, narrow, total) => {
    const cases = `case ${label} -> 1; case ${narrow} when flip() -> 2; case ${total} when flip() -> 3; default -> 4;`;
    decompiled(`int f() { return switch (${selector}) { ${cases} }; }`, ...PREVIEW);
  });
});

it("keeps the test of a component that a diamond would make idle or illegal", () => {
  const { doubts } = decompiled(`record Box<T>(T content) {}
    boolean f() { return new Box<Object>(name) instanceof Box(String s); }
    boolean g() { return new Box<Object>(name) instanceof Box(Long n); }`);
  expect(doubts).toEqual([]);
});

it("computes on a constant alike, whether or not that passes through a variable", () => {
  decompiled(
    "long f() { return ~(flip() && (flip() && false || flip()) ? switch (field) { default -> { try { yield next(); } finally { flip(); } } } : -3L); }",
  );
});

it("unboxes in words what an accessor has stored", () => {
  const { flat } = decompiled(
    `static class Cell<T> { private T value; } final int three = 3; double sum;
    void f(Cell<Integer> cell) { sum *= flip() ? (int) (cell.value = field) : this.three; }`,
    "-g",
    "--release",
    "8",
  );
  expect(flat).toContain("(cell.value = field).intValue()");
});

it("follows a builder that waits in a variable", () => {
  decompiled("void f(Test other) { use(other.name += box); }", "-XDstringConcat=inline");
});

it("keeps a marker that the lambda's interface extends", () => {
  const { flat } = decompiled(`interface Wide { Object get(); } interface Narrow extends Wide { String get(); }
    Object f() { return (Narrow & Wide) () -> ""; }`);
  expect(flat).toContain("(Narrow & Wide) () ->");
});

it("splits a chain of calls that is too long for the stack", () => {
  const link = "invokevirtual java/lang/String trim ()Ljava/lang/String; ";
  const { differences, flat } = fromAssembly(
    `method static f (Ljava/lang/String;)Ljava/lang/String; { code { aload 0 ${link.repeat(3000)} areturn } }`,
  );
  expect(differences).toEqual([]);
  expect(flat.match(/\.trim\(\)/g)).toHaveLength(3000);
});

it("drops the idle qualifier of a constant before super", () => {
  const { flat } = decompiled(
    "final long span = 3; class Base { Base(int n) {} } class Inner extends Base { Inner() { super((int) Test.this.span); } }",
    "--release",
    "8",
  );
  expect(flat).toContain("Inner() { super(3); }");
});

it("knows a captured flag again after it was tested", () => {
  decompiled(`Object f(boolean on) { return new Object() { {
    if (Objects.requireNonNull(on ? name : box) instanceof String) use(on || on ? name : field);
  } }; }`);
});

it("keeps the cast out of a generic arm", () => {
  const { doubts } = decompiled(
    "boolean f() { return (flip() ? Objects.<Object>requireNonNull(name) : name).equals(box); }",
  );
  expect(doubts).toEqual([]);
});

it("casts a conditional through the raw type if an arm has another type without its target", () => {
  decompiled(
    `static <T> List<? extends T> copy(Collection<? extends T> items) { return null; }
    void f() { for (String s : flip() ? new ArrayList<String>(copy(copy(Arrays.<String>asList()))) : Collections.<String>emptyList()) use(s); }`,
    "-g",
  );
});

it("combines flags alike, whether they are tested before or after", () => {
  decompiled("boolean on; void f() { on |= on ? !on | (on && false) : field != 2; on &= !true || on; }");
});

describe("a local class with statements before super", () => {
  const local = (body: string) =>
    decompiled(`class Base { Base(int n) {} }
      void f(int n) { class Local extends Base { Local() { ${body} } int get() { return n; } } }`);

  it("may throw before it has stored what it captures", () => {
    local("if (1 < 2) throw new Error(); super(1);");
  });

  it("may have a switch whose cases all fall through", () => {
    expect(local("switch (field) { case 1: next(); default: flip(); } super(1);").flat).toContain("super(1);");
  });
});

it("takes the check of an enclosing instance that has no field for idle", () => {
  decompiled(`static class Base { Base(int n) {} }
    void f() { class Local extends Base { Local(int n) { super(flip() && false ? 1 : n); } } }`);
});

it("keeps the boxes of a switch without a target apart", () => {
  const { doubts } = decompiled(
    "boolean f() { return switch (field) { case 1 -> (Object) 3L; default -> (Object) box; } instanceof String; }",
  );
  expect(doubts).toEqual([]);
});

it("keeps the type of an empty array of variable arguments", () => {
  const { doubts } = decompiled(
    "List<String> f() { return Optional.of(1).<List<String>>map(n -> Arrays.<String>asList()).map(Objects::requireNonNull).get(); }",
  );
  expect(doubts).toEqual([]);
});

it("does not take a number for an enum constant", () => {
  decompiled(`enum Color { BLUE }
    void f() { use(switch (switch ((Object) 4) {
      case Color c when flip() -> c; case Color.BLUE -> name; case Long _ -> { try { yield box; } finally {} } default -> null;
    }) { case null -> 1; case String s when flip() && false -> 2; default -> 3; }); }`);
});

it("keeps the enclosing instance of an object that is made in the arguments of super", () => {
  decompiled(
    `final int step = 3; static class Base { Base(Object o) {} } class Inner { Inner(int... n) {} }
    class Sub extends Base { Sub() { super(Test.this.new Inner(1, Test.this.step)); } }`,
    "--release",
    "17",
  );
});

it("puts a value back that waited for an idle check before super", () => {
  const { flat } = decompiled(
    `final int mask = 3; static class Base { Base(int n) {} }
    class Sub extends Base { Sub() { super(next() & Test.this.mask); } }`,
    "--release",
    "8",
  );
  expect(flat).toContain("super(next() & 3);");
});

it("keeps the yield of a rule in a switch statement", () => {
  const { flat, doubts } = decompiled(`Object f(Object o, int n) {
    return switch (n) {
      case 1 -> { switch (o) { case String s -> { yield name.trim(); } case Integer i -> flip(); default -> next(); } use(o); yield "late"; }
      default -> "other";
    };
  }`);
  expect(flat).toContain("{ yield name.trim(); }");
  expect(doubts).toEqual([]);
});
