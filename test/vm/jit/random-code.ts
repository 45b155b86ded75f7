// Bytecode that javac would never write: any shuffle of the stack, values on the stack across jumps, loops with several
// ways in, and handlers in the middle. Each method ends, since each block counts down.

const INTS = [0, 1, 2];
const LONGS = [3, 5];
const DOUBLE = 7;
const ARRAY = 9;
const STEPS = 10;

class Writer {
  constructor(private state: number) {}

  below(count: number): number {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) | 0;
    return (this.state >>> 8) % count;
  }

  pick<T>(...choices: T[]): T {
    return choices[this.below(choices.length)];
  }

  one(...choices: (() => string)[]): string {
    return this.pick(...choices)();
  }

  int(depth: number): string {
    const [int, long, double] = [() => this.int(depth - 1), () => this.long(depth - 1), () => this.double(depth - 1)];
    if (depth <= 0)
      return this.pick(`iload ${this.pick(...INTS)}`, `ldc ${this.pick(0, 1, -1, 3, 33, 70000, -2147483648)}`);
    return this.one(
      () =>
        `${int()} ${int()} ${this.pick("iadd", "isub", "imul", "idiv", "irem", "ishl", "ishr", "iushr", "ixor", "ior")}`,
      () => `${int()} ${this.pick("ineg", "i2b", "i2c", "i2s", "dup iadd", "i2f f2i")}`,
      () => `${int()} ${int()} ${this.pick("swap isub", "dup_x1 isub imul", "dup2 ixor isub iadd", "pop")}`,
      () => `${int()} ${int()} ${int()} ${this.pick("dup_x2 isub ixor isub", "dup2_x1 isub iadd ixor isub")}`,
      () => `${int()} dup istore ${this.pick(...INTS)}`,
      () => `${int()} iinc ${this.pick(...INTS)} ${this.pick(1, -7, 300)}`,
      () => `${long()} l2i`,
      () => `${long()} ${long()} lcmp`,
      () => `${double()} ${this.pick("d2i", `${double()} dcmpl`, `${double()} dcmpg`)}`,
      () => `aload ${ARRAY} ${int()} ${this.pick("ldc 3 iand", "ldc 7 iand")} iaload`,
      () => `${int()} ${int()} invokestatic Random ${this.pick("choose", "note")} (II)I`,
    );
  }

  long(depth: number): string {
    const [int, long] = [() => this.int(depth - 1), () => this.long(depth - 1)];
    const constant = () =>
      `ldc ${this.pick("0", "1", "-1", "2", "8", "1073741824", "1000000007", "4294967296", "-9223372036854775808")}L`;
    if (depth <= 0) return this.one(() => `lload ${this.pick(...LONGS)}`, constant);
    return this.one(
      () =>
        `${long()} ${long()} ${this.pick("ladd", "lsub", "lmul", "ldiv", "lrem", "land", "lxor", "dup2_x2 lsub lmul")}`,
      () => `${long()} ${constant()} ${this.pick("ldiv", "lrem", "lmul")}`,
      () => `${long()} ${this.pick(int(), `ldc ${this.below(66)}`)} ${this.pick("lshl", "lshr", "lushr")}`,
      () => `${long()} ${this.pick("lneg", "dup2 ladd", `dup2 lstore ${this.pick(...LONGS)}`, "l2f f2l")}`,
      () => `${int()} i2l`,
      () => `${this.double(depth - 1)} d2l`,
    );
  }

  double(depth: number): string {
    const double = () => this.double(depth - 1);
    if (depth <= 0)
      return this.pick(`dload ${DOUBLE}`, `ldc ${this.pick("0.5", "-0.0", "1.0E19", "NaN", "-Infinity")}`);
    return this.one(
      () => `${double()} ${double()} ${this.pick("dadd", "dsub", "dmul", "ddiv", "drem")}`,
      () => `${double()} ${this.pick("dneg", "d2f f2d", `dup2 dstore ${DOUBLE}`)}`,
      () => `${this.long(depth - 1)} l2d`,
      () => `${this.int(depth - 1)} i2d`,
    );
  }

  /** Between statements, two ints lie on the stack. */
  statement(): string {
    return this.one(
      () => `${this.int(3)} istore ${this.pick(...INTS)}`,
      () => `${this.long(3)} lstore ${this.pick(...LONGS)}`,
      () => `${this.double(2)} dstore ${DOUBLE}`,
      () => `aload ${ARRAY} ${this.int(1)} ldc 3 iand ${this.int(2)} iastore`,
      () => this.pick("swap", `${this.int(2)} iadd`, "dup_x1 isub", `pop iload ${this.pick(...INTS)}`),
    );
  }

  jump(label: () => string): string {
    const test = () => this.pick("eq", "ne", "lt", "ge", "gt", "le");
    return this.one(
      () => `${this.int(2)} if${test()} ${label()}`,
      () => `${this.long(1)} ${this.long(1)} lcmp if${test()} ${label()}`,
      () => `${this.double(1)} ${this.double(1)} ${this.pick("dcmpl", "dcmpg")} if${test()} ${label()}`,
      () => `swap dup2 if_icmp${test()} ${label()}`,
      () => `swap dup ldc 3 iand switch { 0 ${label()} 2 ${label()} default ${label()} }`,
    );
  }

  method(name: string): string {
    const count = 2 + this.below(7);
    const label = () => `b${this.below(count)}`;
    const blocks = Array.from({ length: count }, (_, index) => {
      const statements = Array.from({ length: 1 + this.below(3) }, () => this.statement());
      return `b${index}: iinc ${STEPS} -1 iload ${STEPS} ifle end\n${statements.join("\n")}\n${this.jump(label)}`;
    });
    return `method static ${name} (IIIJ)J { code {
      ldc 77L lstore 5 ldc 1.5 dstore ${DOUBLE} ldc 4 newarray [I astore ${ARRAY} ldc 40 istore ${STEPS} iload 1 iload 0
      ${blocks.join("\n")}
      goto b0
      caught: pop iinc 2 5 iload 2 ldc 9 goto ${label()}
      end: isub iload 0 iadd iload 1 ixor iload 2 isub aload ${ARRAY} ldc 1 iaload iadd getstatic Random noted I ixor
      i2l lload 3 ladd lload 5 lxor dload ${DOUBLE} invokestatic java/lang/Double doubleToLongBits (D)J ladd lreturn
      catch java/lang/RuntimeException b0 caught caught
    } }`;
  }
}

/** The assembly text of a class whose methods `m0`, `m1`… take three ints and a long, and give a long. */
export function randomClass(seed: number, methods: number): string {
  const writer = new Writer(seed);
  return `cortado-assembly 1
    class public super Random {
      field static noted I
      method static choose (II)I { code { iload 0 iload 1 if_icmplt less iinc 1 3 iload 1 ireturn less: iload 1 iload 0 idiv ireturn } }
      method static note (II)I { code { getstatic Random noted I iload 0 iadd putstatic Random noted I iload 0 iload 1 irem ireturn } }
      ${Array.from({ length: methods }, (_, index) => writer.method(`m${index}`)).join("\n")}
    }`;
}
