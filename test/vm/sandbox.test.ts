import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { zipSync } from "fflate";
import { expect, it } from "vitest";
import { compile } from "../../src/node/library.ts";
import { describeWithLibrary, run, runMain } from "./support.ts";

const limits = { milliseconds: Number.POSITIVE_INFINITY };
const text = (bytes?: Uint8Array) => new TextDecoder().decode(bytes);
const printing = (name: string) =>
  `public class ${name} { public static void main(String[] a) { IO.print("${name}" + a.length); } }`;

describeWithLibrary("run", () => {
  it("gives the output, the status and the written files", async () => {
    const body = `IO.print(IO.readln() + Files.readString(Path.of("data/in.txt")));
      System.err.print(System.getenv() + " " + ZoneId.systemDefault() + " " + System.getProperty("x"));
      Files.writeString(Path.of("data/out.txt"), "é");
      System.exit(7);`;
    const options = { stdin: "ü\n", env: { A: "b" }, timeZone: "Asia/Tokyo", vmArgs: ["-Dx=1"] };
    const result = await runMain(body, options, { "data/in.txt": "given" });
    expect(result).toMatchObject({ exitCode: 7, stdout: "ügiven", stderr: "{A=b} Asia/Tokyo 1", stoppedBy: null });
    expect([...result.files].map(([path, bytes]) => [path, text(bytes)])).toEqual([["data/out.txt", "é"]]);
  });

  it("reports sources that do not compile, or cannot be started", async () => {
    const broken = await runMain("int x = true;");
    expect(broken).toMatchObject({
      exitCode: 1,
      mainClass: null,
      diagnostics: [{ key: "compiler.err.prob.found.req" }],
    });
    expect((await run({ "A.java": "class A {}" })).stderr).toContain("no class has a main method");
  });

  it("finds the main class among sources, classes and jars", async () => {
    const sources = { "Second.java": printing("Second"), "First.java": printing("First") };
    const classes = Object.fromEntries((await compile(sources)).classes);
    const jar = zipSync({ ...classes, "META-INF/MANIFEST.MF": Buffer.from("Main-Class: First\n") });
    expect((await run(sources, { limits, args: ["a"] })).stdout).toBe("Second1");
    expect((await run(classes, { limits, mainClass: "First" })).stdout).toBe("First0");
    expect(await run({ "app.jar": jar }, { limits })).toMatchObject({ stdout: "First0", mainClass: "First" });
    expect((await runMain('Class.forName("Second"); IO.print(1);', {}, { "lib/a.jar": jar })).stdout).toBe("1");
    expect((await run({ "Main.class": new Uint8Array(9) }, { limits })).stderr).toContain("ClassFormatError");
  });

  it("streams the output, and asks for input when the program waits", async () => {
    let shown = "";
    async function* stdin() {
      yield `${shown.length}\n`;
      yield `${shown.length}\n`;
    }
    const onStdout = (piece: string) => {
      shown += piece;
    };
    await runMain('IO.print(IO.readln("a") + IO.readln("bc") + IO.readln());', { stdin: stdin(), onStdout });
    expect(shown).toBe("abc13null");
  });

  it("rejects bad options, and what the caller's own code throws", async () => {
    await expect(run({}, { limits: { millis: 1 } as object })).rejects.toThrow('there is no limit "millis"');
    await expect(run({}, { limits: { threads: Number.NaN } })).rejects.toThrow("limits.threads");
    await expect(run({ "../a": "" })).rejects.toThrow("leads out");
    await expect(run({}, { vmArgs: ["-foo"] })).rejects.toThrow("unknown option");
    const onStdout = () => {
      throw new TypeError("mine");
    };
    await expect(runMain("try { IO.print(1); } catch (Throwable t) {}", { onStdout })).rejects.toThrow("mine");
  });
});

describeWithLibrary("the limits", () => {
  const stubborn = (work: string) => `Runtime.getRuntime().addShutdownHook(new Thread(() -> System.err.print("hook")));
    var kept = new ArrayList<Object>();
    for (;;) try { ${work} } catch (Throwable t) { System.exit(9); }`;

  it.each([
    ["time", { milliseconds: 1500 }, "while (kept.isEmpty());"],
    ["time", { milliseconds: 1500 }, "Thread.sleep(100_000);"],
    ["instructions", { instructions: 2e7 }, "while (kept.isEmpty());"],
    ["memory", { memoryBytes: 16e6 }, "kept.add(new int[100]);"],
    ["memory", { memoryBytes: 16e6 }, "kept.add(new long[Integer.MAX_VALUE]);"],
    ["memory", { memoryBytes: 16e6 }, 'kept.add("x".repeat(100_000 + kept.size()).intern());'],
    ["memory", { memoryBytes: 16e6 }, "kept.add(new Deflater());"],
    ["threads", { threads: 20 }, "new Thread(LockSupport::park).start();"],
    ["threads", { threads: 20 }, "Thread.startVirtualThread(LockSupport::park);"],
    ["output", { outputBytes: 1000 }, 'IO.print("abc");'],
    ["files", { fileBytes: 100_000 }, 'kept.add(Files.write(Path.of("f" + kept.size()), new byte[9999]));'],
    ["deadlock", {}, "Thread.currentThread().join();"],
  ])("stop for %s at %o: %s", async (reason, limit, work) => {
    const result = await runMain(stubborn(work), { limits: limit });
    expect(result).toMatchObject({ stoppedBy: reason, exitCode: 1, stderr: "" });
    expect(result.stdout.length).toBe(reason === "output" ? 1000 : 0);
  });

  it("give direct memory a limit of the same size", async () => {
    const body = 'try { ByteBuffer.allocateDirect(1 << 25); } catch (OutOfMemoryError e) { IO.print("full"); }';
    expect((await runMain(body, { limits: { memoryBytes: 16e6 }, clock: 0 })).stdout).toBe("full");
  });

  it("leave a smaller -Xmx to the program", async () => {
    const body = 'try { IO.print(new byte[1 << 25].length); } catch (OutOfMemoryError e) { IO.print("full"); }';
    expect(await runMain(body, { vmArgs: ["-Xmx16m"] })).toMatchObject({ stdout: "full", stoppedBy: null });
  });

  it.each(["for (;;);", "System.in.read();"])("let the event loop run, and abort: %s", async (work) => {
    const control = new AbortController();
    const stdin = new ReadableStream<string>();
    const onStdout = () => void setTimeout(() => control.abort(), 50);
    const result = await runMain(`IO.print("go"); ${work}`, { signal: control.signal, stdin, onStdout });
    expect(result).toMatchObject({ stdout: "go", stoppedBy: "abort" });
  });
});

describeWithLibrary("the sandbox", () => {
  it("shows none of the host's files, and changes none", async () => {
    const outside = resolve(".cache/written-by-a-sandbox");
    const body = `Path host = Path.of("${resolve("package.json")}");
      IO.println(List.of(Files.exists(host), Files.exists(Path.of("../../.." + host)), Files.exists(Files.createSymbolicLink(Path.of("l"), host))));
      IO.println(new TreeSet<>(List.of(new File("/").list())) + " " + System.getenv());
      IO.println(Files.isWritable(Path.of(System.getProperty("java.home"), "release")));
      Files.createDirectories(Path.of("${outside}"));`;
    const { stdout, exitCode } = await runMain(body);
    expect([stdout, exitCode]).toEqual(["[false, false, false]\n[classes, home, tmp, work] {}\nfalse\n", 0]);
    expect(existsSync(outside)).toBe(false);
  });

  it("names what the machine lacks", async () => {
    const read = (name: string) => readFileSync(`test/vm/programs/${name}`, "utf8");
    const { stdout } = await run({ "Lacking.java": read("Lacking.java"), "Show.java": read("Show.java") }, { limits });
    const lines = stdout.trim().split("\n");
    expect(lines.pop()).toMatch(/^values: .*10\.1\.2\.3.*width=3,height=2.*r=178/);
    expect(lines.filter((line) => !line.includes("cortado's virtual machine has no"))).toEqual([]);
    expect(lines).toHaveLength(9);
  });

  it("keeps nothing from one run for the next", async () => {
    const given = new Uint8Array([1]);
    const body = `Field field = String.class.getDeclaredField("value");
      field.setAccessible(true);
      IO.print(List.of(true, new File("/tmp/a").createNewFile(), "" + System.setProperty("a", "b"), Files.readAllBytes(Path.of("in"))[0]));
      ((byte[]) field.get(Boolean.toString(true)))[0] = 'T';
      try (var file = new RandomAccessFile("in", "rw")) { file.write(2); }`;
    for (let i = 0; i < 2; i++) {
      const result = await runMain(body, { vmArgs: ["--add-opens=java.base/java.lang=ALL-UNNAMED"] }, { in: given });
      expect(result).toMatchObject({ stdout: "[true, true, null, 1]", exitCode: 0 });
    }
  });

  it("answers wild uses of Unsafe with a Java error", async () => {
    const body = `Field field = Class.forName("sun.misc.Unsafe").getDeclaredField("theUnsafe");
      field.setAccessible(true);
      Object unsafe = field.get(null);
      var lookup = MethodHandles.lookup();
      MethodHandle getObject = lookup.bind(unsafe, "getObject", MethodType.methodType(Object.class, Object.class, long.class));
      MethodHandle getLong = lookup.bind(unsafe, "getLong", MethodType.methodType(long.class, long.class));
      MethodHandle put = lookup.bind(unsafe, "putObject", MethodType.methodType(void.class, Object.class, long.class, Object.class));
      int refused = 0;
      for (long at = -8; at < 200; at++) {
        for (Object target : new Object[] {new int[4], new Object[2], "text", new Random(), Random.class}) {
          try { Object seen = getObject.invoke(target, at); if (seen != null) seen.getClass().getName(); } catch (Error | RuntimeException e) { refused++; }
        }
        try { put.invoke(new Object(), at, "x"); } catch (Error | RuntimeException e) { refused++; }
        try { getLong.invoke(at << 30); } catch (Error | RuntimeException e) { refused++; }
      }
      IO.print(refused > 500);`;
    expect(await runMain(body)).toMatchObject({ stdout: "true", stoppedBy: null, exitCode: 0 });
  });

  it("repeats a run with a seed and a fixed clock", async () => {
    const body = `StringBuffer order = new StringBuffer();
      try (var pool = Executors.newFixedThreadPool(3)) {
        for (char c : "abc".toCharArray()) pool.submit(() -> { for (int i = 0; i < 20; i++) { for (int j = 0; j < 20_000; j++); order.append(c); } });
      }
      Thread.sleep(Duration.ofDays(1));
      IO.print(List.of(Instant.now(), order, Math.random(), UUID.randomUUID(), new Object().hashCode(), Set.of(1, 2, 3, 4)));`;
    const output = async (seed: number) => (await runMain(body, { seed, clock: new Date("2030-01-01") })).stdout;
    const first = await output(1);
    expect(first).toContain("2030-01-02T00:00:0");
    expect(await output(1)).toBe(first);
    expect(await output(2)).not.toBe(first);
  });
});
