import { expect, it } from "vitest";
import { cortado } from "../support/cli.ts";
import { tempFolder } from "../support/files.ts";
import { describeWithLibrary } from "./support.ts";

const SURROUNDINGS = `void main() throws Exception {
  IO.println(new TreeMap<>(System.getProperties()).toString().replaceAll("jdk.unrelated=, ", ""));
  IO.println(List.of(new File("a").getAbsolutePath(), Path.of("b").toAbsolutePath(), Locale.getDefault(), "%,.1f".formatted(1e6)));
  IO.println(Thread.getAllStackTraces().keySet().stream().map(Thread::getName).filter(name -> !name.contains("Cleaner")).sorted().toList());
  IO.println(ModuleLayer.boot().modules().stream().map(Module::getName).sorted().toList());
  IO.println("java.base" == Object.class.getModule().getName());
  var queue = new ReferenceQueue<Object>();
  var reference = new WeakReference<>(new Object(), queue);
  System.gc();
  IO.println(queue.remove() == reference);
}`;

describeWithLibrary("the snapshot of the booted library", () => {
  it.each([[[]], [["-Duser.language=de", "-Duser.country=DE", "-Dmine=1"]]])("looks like a boot, with %j", (flags) => {
    const cwd = tempFolder({ "Main.java": SURROUNDINGS });
    const restored = cortado(["java", ...flags, "Main.java"], { cwd });
    // A property that the library might read as it boots rules the snapshot out.
    const booted = cortado(["java", ...flags, "-Djdk.unrelated=", "Main.java"], { cwd });
    expect(restored.stdout).toContain(`${cwd}/a, ${cwd}/b`);
    expect(restored.stdout).toMatch(/true\ntrue\n$/);
    expect(restored).toEqual(booted);
  });

  it("spares a small program the boot's classes", () => {
    const cwd = tempFolder({ "Main.java": 'void main() { IO.println("Hello"); }' });
    const { stdout } = cortado(["java", "-verbose:class", "Main.java"], { cwd });
    expect(stdout).toContain("java.io.PrintStream");
    expect(stdout).not.toContain("jdk.internal.module.ModuleBootstrap");
  });

  it("leaves the seeds of random numbers to each run", () => {
    const source =
      "void main() { IO.println(Math.random()); IO.println(ThreadLocalRandom.current().nextLong()); IO.println(new Random().nextLong()); }";
    const cwd = tempFolder({ "Main.java": source });
    const lines = [1, 2].flatMap(() => cortado(["java", "Main.java"], { cwd }).stdout.trim().split("\n"));
    expect(new Set(lines).size).toBe(6);
  });
});
