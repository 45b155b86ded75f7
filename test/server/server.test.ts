import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, existsSync, readdirSync, renameSync, statSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import type { ServerStatus } from "../../src/cli/server/protocol.ts";
import { CORTADO, cortado, NO_JDK } from "../support/cli.ts";
import { readFolder, tempFolder, writeFile } from "../support/files.ts";
import { describeWith, type RunOptions, toolPath } from "../support/tools.ts";

const until = (check: () => void) => vi.waitFor(check, { timeout: 60_000, interval: 100 });

/** A server of the test's own, which ends with it. */
function privateServer(settings: Record<string, string> = {}) {
  const folder = tempFolder();
  const env = { CORTADO_SERVER: undefined, CORTADO_SERVER_DIR: folder, ...settings };
  onTestFinished(() => void cortado(["server", "stop"], { env }));
  return {
    folder,
    env,
    javac: (args: string[], options: RunOptions) =>
      cortado(["javac", "--server", ...args], { ...options, env: { ...env, ...options.env } }),
    start(args: string[], cwd: string) {
      const child = spawn(process.execPath, [CORTADO, "javac", "--server", ...args], {
        cwd,
        env: { ...process.env, ...NO_JDK, ...env },
        stdio: "ignore",
      });
      return { child, exit: once(child, "exit") };
    },
    status: (): ServerStatus | undefined =>
      JSON.parse(cortado(["server", "status", "--json"], { env }).stdout).servers[0],
  };
}

/** It takes some seconds, so that there is time to interfere. */
function longJob(): { cwd: string; args: string[] } {
  const methods = Array.from(
    { length: 150 },
    (_, i) => `Object m${i}() { return java.util.stream.Stream.of(${i}).map(x -> x + 1).toList(); }`,
  );
  const names = Array.from({ length: 150 }, (_, i) => `C${i}.java`);
  const cwd = tempFolder(Object.fromEntries(names.map((name, i) => [name, `class C${i} { ${methods.join("\n")} }`])));
  return { cwd, args: ["-d", "out", ...names] };
}

it("prints, writes and ends as a plain call does, in each job's own folder and environment", () => {
  const server = privateServer();
  const files = {
    "A.java": "class A { java.util.List raw; B b; }",
    "Bad.java": 'class Bad { int é = ""; }',
    "lib/B.java": "class B {}",
    list: "A.java",
  };
  const calls: [string[], RunOptions["env"]][] = [
    [["-d", "out", "-Xlint", "-cp", "lib", "@list"], {}],
    [["-d", "out", "A.java"], { CLASSPATH: "lib" }],
    [["-d", "out", "A.java"], {}],
    [["Bad.java"], { JDK_JAVAC_OPTIONS: "--diagnostics json" }],
    [["--incremental", "-d", "out", "lib"], {}],
    [["--version"], {}],
    [["-nonsense"], {}],
    [["Missing.java"], {}],
  ];
  for (const [args, env] of calls) {
    const [served, plain] = [tempFolder(files), tempFolder(files)];
    expect(server.javac(args, { cwd: served, env })).toEqual(cortado(["javac", ...args], { cwd: plain, env }));
    expect(readFolder(served, ".class")).toEqual(readFolder(plain, ".class"));
  }
  expect(server.status()).toMatchObject({ jobs: calls.length, workers: [{ jobs: calls.length }] });
});

it("is asked for by the environment or in an argument file, and leaves standard input to the client", () => {
  const server = privateServer();
  const cwd = tempFolder({ "A.java": "class A {}", list: '"--server"\nA.java' });
  expect(cortado(["server", "status"], { env: server.env })).toMatchObject({
    status: 1,
    stdout: "No server is running.\n",
  });
  cortado(["javac", "A.java"], { cwd, env: { ...server.env, CORTADO_SERVER: "1" } });
  cortado(["javac", "@list"], { cwd, env: server.env });
  server.javac(["A.java"], { cwd, env: { CORTADO_SERVER: "0" } });
  expect(server.javac(["-"], { cwd, input: "public class P {}" }).status).toBe(0);
  expect([server.status()?.jobs, existsSync(join(cwd, "P.class"))]).toEqual([2, true]);
  expect(cortado(["server", "stop"], { env: server.env }).stdout).toMatch(/^stopped server \d+\n$/);
  expect(server.status()).toBeUndefined();
});

it("notices a jar that has changed, though its size is the same", async () => {
  const server = privateServer();
  const cwd = tempFolder({ "A.java": "class A { int n = L.ONE; }" });
  for (const name of ["TWO", "ONE"]) {
    writeFile(join(cwd, "L.java"), `class L { static int ${name}; }`);
    cortado(["javac", "-d", `${name}.jar`, "L.java"], { cwd });
  }
  // Only a file that has settled is kept.
  await sleep(2100);
  const compile = () => server.javac(["-cp", "ONE.jar", "A.java"], { cwd }).status;
  expect([compile(), compile()]).toEqual([0, 0]);
  renameSync(join(cwd, "TWO.jar"), join(cwd, "ONE.jar"));
  expect(compile()).toBe(1);
});

it("does a small job while a long one runs, and drops that one on Ctrl-C", async () => {
  const server = privateServer();
  const { cwd, args } = longJob();
  const { child, exit } = server.start(args, cwd);
  await until(() => expect(server.status()?.workers[0].isBusy).toBe(true));
  // Held up, it cannot end before the test has interfered.
  const worker = server.status()?.workers[0].pid as number;
  process.kill(worker, "SIGSTOP");
  expect(server.javac(["A.java"], { cwd: tempFolder({ "A.java": "class A {}" }) }).status).toBe(0);
  child.kill("SIGINT");
  expect(await exit).toEqual([null, "SIGINT"]);
  process.kill(worker, "SIGCONT");
  await until(() => expect(server.status()?.workers.some(({ isBusy }) => isBusy)).toBe(false));
  expect(existsSync(join(cwd, "out"))).toBe(false);
});

describe("the client compiles by itself", () => {
  it.each(["worker", "server"])(
    "if the %s is killed during the job, and the next call is served again",
    async (victim) => {
      const server = privateServer();
      const { cwd, args } = longJob();
      const { exit } = server.start(args.slice(0, 62), cwd);
      let pid = 0;
      await until(() => {
        const status = server.status();
        expect(status?.jobs).toBe(1);
        pid = (victim === "server" ? status?.pid : status?.workers[0].pid) as number;
      });
      process.kill(pid, "SIGKILL");
      expect(await exit).toEqual([0, null]);
      expect(readdirSync(join(cwd, "out"))).toHaveLength(60);
      expect(server.javac(["C0.java"], { cwd }).status).toBe(0);
      expect(server.status()?.workers).toMatchObject([{ jobs: 1 }]);
    },
  );

  it("if others could open the server's folder", () => {
    const server = privateServer();
    chmodSync(server.folder, 0o755);
    expect(server.javac(["A.java"], { cwd: tempFolder({ "A.java": "class A {}" }) })).toMatchObject({
      status: 0,
      stderr: "",
    });
    expect(readdirSync(server.folder)).toEqual([]);
  });
});

it("makes its folder for the user alone, replaces a worker that grows too large, and leaves when idle", async () => {
  const folder = join(tempFolder(), "new");
  const server = privateServer({ CORTADO_SERVER_DIR: folder, CORTADO_SERVER_MEMORY: "1", CORTADO_SERVER_IDLE: "5" });
  expect(server.javac(["A.java"], { cwd: tempFolder({ "A.java": "class A {}" }) }).status).toBe(0);
  expect(server.status()?.workers ?? []).toEqual([]);
  expect(statSync(folder).mode & 0o777).toBe(0o700);
  await until(() => expect(readdirSync(folder)).toEqual([]));
});

describeWith("jdk", "with annotation processors", () => {
  it("keeps their JVM, and loads them anew for each job", () => {
    const server = privateServer();
    const env = { JAVA_HOME: toolPath("jdk") };
    const processor = `import java.util.Set; import javax.annotation.processing.*; import javax.lang.model.*; import javax.lang.model.element.*;
      @SupportedAnnotationTypes("*") @SupportedSourceVersion(SourceVersion.RELEASE_25) public class P extends AbstractProcessor {
        static int calls;
        public boolean process(Set<? extends TypeElement> all, RoundEnvironment round) {
          if (round.processingOver()) System.out.println(ProcessHandle.current().pid() + " " + ++calls);
          return false;
        }
      }`;
    const cwd = tempFolder({ "P.java": processor, "A.java": "class A {}" });
    cortado(["javac", "-d", "processor", "P.java"], { cwd, env });
    const run = () => server.javac(["-processorpath", "processor", "-processor", "P", "A.java"], { cwd, env });
    const first = run();
    expect(first).toEqual({ status: 0, stdout: expect.stringMatching(/^\d+ 1\n$/), stderr: "" });
    expect(run()).toEqual(first);
  });
});
