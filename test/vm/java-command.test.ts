import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { zipSync } from "fflate";
import { expect, it } from "vitest";
import { compile } from "../../src/node/library.ts";
import { PROJECT_ROOT, tempFolder, writeFile } from "../support/files.ts";
import { runProgram } from "../support/tools.ts";
import { describeWithLibrary } from "./support.ts";

const CORTADO = join(PROJECT_ROOT, "bin/cortado.cjs");
const NO_JDK = { PATH: "", JAVA_HOME: undefined, JAVA_TOOL_OPTIONS: undefined };
const cortado = (cwd: string, line: string, env = {}) =>
  runProgram(process.execPath, [CORTADO, ...line.split(" ")], { cwd, env: { ...NO_JDK, ...env } });

const MAIN = `package app;
public class Main {
  public static void main(String[] args) {
    IO.print(lib.Word.TEXT.get() + args.length + Main.class.getModule().getName());
    assert false;
  }
}`;
const WORD = 'package lib; public interface Word { java.util.function.Supplier<String> TEXT = () -> "w"; }';
const SOURCES = { "app/Main.java": MAIN, "lib/Word.java": WORD };

describeWithLibrary("cortado java", () => {
  it("starts a class, a jar with its Class-Path, and a module", async () => {
    const classes = Object.fromEntries((await compile({ ...SOURCES, "module-info.java": "module m {}" })).classes);
    const cwd = tempFolder({});
    for (const [path, bytes] of Object.entries(classes)) writeFile(join(cwd, "out", path), bytes);
    const manifest = Buffer.from("Main-Class: app.Main\nClass-Path: out/\n");
    writeFile(
      join(cwd, "a.jar"),
      zipSync({ "META-INF/MANIFEST.MF": manifest, "app/Main.class": classes["app/Main.class"] }),
    );
    expect(cortado(cwd, "java -ea -cp out app.Main a")).toMatchObject({ stdout: "w1null", status: 1 });
    expect(cortado(cwd, "java -jar a.jar")).toMatchObject({ stdout: "w0null", status: 0 });
    expect(cortado(cwd, "java -p out -m m/app.Main")).toMatchObject({ stdout: "w0m", status: 0 });
    expect(cortado(cwd, "java Other")).toMatchObject({
      stderr: expect.stringContaining("Could not find or load"),
      status: 1,
    });
  });

  it("starts source files and scripts", () => {
    const cwd = tempFolder({
      ...SOURCES,
      script: "#!/usr/bin/env java\nvoid main() { IO.print(1 / 0); }",
      "Bad.java": "class {",
    });
    expect(cortado(cwd, "java app/Main.java a b")).toMatchObject({ stdout: "w2null", status: 0 });
    expect(cortado(cwd, "java --source 25 script")).toMatchObject({
      stderr: expect.stringContaining("(script:2)"),
      status: 1,
    });
    expect(cortado(cwd, "java Bad.java")).toMatchObject({
      stderr: expect.stringContaining("Bad.java:1: error"),
      status: 1,
    });
    expect(cortado(cwd, "run app/Main.java")).toMatchObject({ stdout: "w0null", status: 0 });
  });

  it("answers questions about itself", () => {
    expect(cortado(".", "java -version").stderr).toMatch(/^openjdk version "25/);
    expect(cortado(".", "java --list-modules").stdout).toMatch(/^java\.base@25/);
    const without = cortado(".", "java Main", { CORTADO_RUNTIME: tempFolder({}) });
    expect(without).toMatchObject({ stderr: expect.stringContaining("cortado runtime install"), status: 3 });
  });

  it("lets threads run while one waits for input, and runs the hooks on a signal", async () => {
    const cwd = tempFolder({
      "Main.java": `void main() {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> IO.print("hook")));
        CompletableFuture.delayedExecutor(50, TimeUnit.MILLISECONDS).execute(() -> IO.print("ready"));
        IO.readln();
      }`,
    });
    const child = spawn(process.execPath, [CORTADO, "java", "Main.java"], { cwd });
    await once(child.stdout, "data");
    child.kill("SIGTERM");
    const [[output], [status]] = await Promise.all([once(child.stdout, "data"), once(child, "exit")]);
    expect([String(output), status]).toEqual(["hook", 143]);
  });
});
