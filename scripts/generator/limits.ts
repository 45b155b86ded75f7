// Programs for each limit at which an instruction or a table changes its form, with a value on either side,
// and for NaN and -0.0.

const repeat = (count: number, make: (index: number) => string): string =>
  Array.from({ length: count }, (_, index) => make(index)).join(" ");
const around = (...limits: number[]): number[] => limits.flatMap((limit) => [limit - 1, limit, limit + 1]);
const each = <T>(values: readonly T[], make: (value: T, index: number) => string): string =>
  values.map(make).join("\n");
/** Statements of exactly that many bytes, over an `int a` in one of the first slots. */
const fill = (bytes: number): string => {
  const stores = (2 * bytes) % 3;
  return "a = 1;".repeat(stores) + "a++;".repeat((bytes - 2 * stores) / 3);
};

const INTS = [...around(-1, 5, -128, 127, -32768, 32767), 2 ** 31 - 1, -(2 ** 31)];
const FLOATS = ["NaN", "-Infinity", "-1", "-0", "0", "1", "2", "3", "Infinity"];
const COMPARISONS = ["<", "<=", ">", ">=", "==", "!="];
const floating = (value: string, type: string): string =>
  `(${type}) ${value === "NaN" ? "(0.0 / 0)" : value.endsWith("y") ? `(${value.replace("Infinity", "1.0")} / 0)` : `${value}.0`}`;

/** Prints what it computes, which `PRINTED` works out in JavaScript. */
export const VALUES: string = `import java.util.function.*;
public class Values {
  static void show(Object value) { System.out.println(value); }
  static int bit(boolean value) { return value ? 1 : 0; }
  ${each(
    ["float", "double"],
    (type) => `static void compare(${type} a, ${type} b) { String s = "";
    ${each(COMPARISONS, (op) => `s += bit(a ${op} b); s += bit(!(a ${op} b)); if (a ${op} b || false) s += 1; else s += 0;`)} show(s); }`,
  )}
  public static void main(String[] args) {
    ${each(INTS, (n) => `{ int i = 7, j = 7; short s = 7; i += ${n}; j -= ${n}; s += ${n}; show(${n}); show(i); show(j); show(s); }`)}
    ${each([-1, 0, 1, 2], (n) => `show(${n}L);`)}
    ${each(
      ["float", "double"],
      (type) => `${type}[] ${type}s = { ${FLOATS.map((value) => floating(value, type))} };
      for (${type} a : ${type}s) { show(a); for (${type} b : ${type}s) compare(a, b); }
      for (DoubleSupplier s : new DoubleSupplier[] { ${FLOATS.map((value) => `() -> ${floating(value, type)}`)} }) show(s.getAsDouble());`,
    )}
  }
}`;

const shown = (value: string): string => (/\d/.test(value) ? `${value}.0` : value);
const compared = (a: number, b: number): string =>
  [a < b, a <= b, a > b, a >= b, a === b, a !== b].map((holds) => (holds ? "101" : "010")).join("");
const ofFloats = [...FLOATS.flatMap((a) => [shown(a), ...FLOATS.map((b) => compared(+a, +b))]), ...FLOATS.map(shown)];
export const PRINTED: readonly (string | number)[] = [
  ...INTS.flatMap((n) => [n, (7 + n) | 0, (7 - n) | 0, ((7 + n) << 16) >> 16]),
  -1,
  0,
  1,
  2,
  ...ofFloats,
  ...ofFloats,
];

const ints = (count: number): string => repeat(count, (i) => `int v${i} = 0;`);
const LOADED = { int: "1", long: "1", float: "1", double: "1", Object: "null" };

export const SHAPES: string = `class Pool { void m(int a) { ${repeat(300, (i) => `a = ${100000 + i};`)} } }
class Slots {
  ${each([0, 1, 2, ...around(4, 255)], (slot) =>
    each(
      Object.entries(LOADED),
      ([type, value]) =>
        `static ${type} ${type}${slot}() { ${ints(slot)} ${type} x = ${value}; ${type === "int" ? "x++; x += 127; x += 128;" : ""} return x; }`,
    ),
  )}
  ${each(
    around(29, 32, 63),
    (slot, i) => `static void sets${i}(boolean b) { ${repeat(slot - 1, (n) => `int v${n};`)} int x, y;
    if (b) { x = 1; y = 1; } else x = 2; while (b) { int z = 1; if (b) break; } y = 1; }`,
  )}
}
class Frames {
  ${each(around(63), (offset) => `static void same${offset}(int a) { if (a == 0) { ${fill(offset - 4)} } }`)}
  ${each(around(63), (bytes) => `static int stack${bytes}(int a) { ${fill(bytes - 7)} try { a /= 0; } catch (Error e) {} return a; }`)}
  ${each([...around(3), 5], (count) => `static void append${count}(int a) { { ${ints(count)} while (a > 0) a--; } while (a > 0) a--; }`)}
}
class Jumps {
  ${each(around(32767), (offset) => `static void forward${offset}(int a) { if (a == 0) { ${fill(offset - 3)} } }`)}
  ${each(around(32768), (offset) => `static void back${offset}(int a) { do { ${fill(offset - 1)} } while (a == 0); }`)}
}
class Switches {
  ${each([1, 2, 3, 4, 9], (count) =>
    each(
      around(Math.max(count + 1, 5 * count - 10)),
      (span) =>
        `static void s${count}_${span}(int a) { ${fill(4 + (span % 4))} switch (a) { ${repeat(count - 1, (i) => `case ${i}:`)} case ${span - 1}: a++; } }`,
    ),
  )}
  static void extremes(int a) { switch (a) { case ${-(2 ** 31)}: case 0: case ${2 ** 31 - 1}: a++; } }
}
class Concatenations {
  ${each([...around(199), 201], (count) => `static String ints${count}(String s, int a) { return s${" + a".repeat(count - 1)}; }`)}
  ${each(around(99), (count) => `static String longs${count}(String s, long a) { return s${" + a".repeat(count)}; }`)}
}
`;
export const LINES: string = `class Lines {${"\n".repeat(65533)}${each(around(65535), (line) => `void m${line}() {}`)} }`;
