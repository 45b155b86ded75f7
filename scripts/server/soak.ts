// `npm run soak`: four clients give the server mixed jobs while jars change and processes are killed. Each result must
// equal that of a plain run, and the server's memory must stay flat.

import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import type { WorkerStatus } from "../../src/cli/server/protocol.ts";
import { pick, seeded } from "../class-tools/mutators.ts";
import { listFiles, writeFile } from "../support/files.ts";
import { serverStatus, withOwnServer } from "../support/server.ts";

const CLIENTS: number = 4;
const JAR_VERSIONS: number = 3;
const JAVAC: string = resolve("bin/cortado-javac.cjs");

const { values } = parseArgs({
  options: { jobs: { type: "string", default: "2000" }, seed: { type: "string", default: "1" } },
});
const total = Number(values.jobs);
const random = seeded(Number(values.seed));
const root = mkdtempSync(join(tmpdir(), "cortado-soak-"));

/** What it printed and wrote, and its status. Null if it was interrupted. */
async function compile(
  cwd: string,
  args: readonly string[],
  isServed: boolean,
  interruptAfter: number | null = null,
): Promise<string | null> {
  rmSync(join(cwd, "out"), { recursive: true, force: true });
  const child = spawn(process.execPath, [JAVAC, ...args], {
    cwd,
    env: { ...process.env, CORTADO_SERVER: isServed ? "1" : "0" },
  });
  const printed = ["", ""];
  for (const [i, stream] of [child.stdout, child.stderr].entries())
    stream.on("data", (data: Buffer): string => (printed[i] += data.toString("latin1")));
  const timer = interruptAfter === null ? undefined : setTimeout((): boolean => child.kill("SIGINT"), interruptAfter);
  const [status] = await once(child, "close");
  clearTimeout(timer);
  if (status === null) return null;
  const hash = createHash("sha1");
  for (const name of listFiles(join(cwd, "out"), "")) hash.update(name).update(readFileSync(join(cwd, "out", name)));
  return JSON.stringify([status, ...printed, hash.digest("hex")]);
}

async function makeTemplate(): Promise<string[][]> {
  const template = join(root, "template");
  for (const kind of ["run", "reject"]) cpSync(`test/cases/${kind}`, join(template, kind), { recursive: true });
  writeFile(join(template, "User.java"), "class User { int n = Library.VERSION; int m = Library.in1(); }");
  for (let version = 0; version < JAR_VERSIONS; version++) {
    writeFile(
      join(root, "Library.java"),
      `class Library { static final int VERSION = ${version}; static int in${Math.min(version, 1)}() { return 0; } }`,
    );
    await compile(root, ["-d", `${version}.jar`, "Library.java"], false);
  }
  const some = (kind: string): string[] =>
    listFiles(join(template, kind), ".java")
      .slice(0, 16)
      .map((name: string): string => `${kind}/${name}`);
  const options = [[], ["-g", "-Xlint:all"], ["--release", "21"], ["--diagnostics", "json"]];
  const single = [...some("run"), ...some("reject")].map((file: string, i: number): string[] => [
    "-d",
    "out",
    ...options[i % options.length],
    file,
  ]);
  const withJar = Array.from({ length: 10 }, (): string[] => ["-d", "out", "-cp", "library.jar", "User.java"]);
  return [
    ...single,
    ...withJar,
    ["-d", "out/all.jar", "--api-jar", "out/api.jar", ...some("run")],
    ["--incremental", "-nonsense"],
    ["Missing.java"],
  ];
}

const calls = await makeTemplate();
const expected = new Map<string, string | null>();
const counts = { started: 0, equal: 0, different: 0, interrupted: 0, killed: 0, jarChanges: 0 };

/** A tenth of the way through, and so on. Kills come only in the first half, so that the second shows one worker's memory. */
function meddle(job: number): void {
  const isReport = job % Math.ceil(total / 10) === 0;
  const isKill = job < total / 2 && random(60) === 0;
  const status = isReport || isKill ? serverStatus() : undefined;
  if (status === undefined) return;
  const workers = status.workers.map(({ megabytes, jobs }: WorkerStatus): string => `${megabytes} MB after ${jobs}`);
  if (isReport) console.log(`job ${job}: server ${status.megabytes} MB; workers ${workers.join(", ")}`);
  if (!isKill) return;
  process.kill(pick([status, ...status.workers], random).pid, "SIGKILL");
  counts.killed++;
}

async function client(name: number): Promise<void> {
  let version = 0;
  let cwd = "";
  const moveHouse = (): void => {
    cwd = join(root, `client-${name}-${counts.started}`);
    cpSync(join(root, "template"), cwd, { recursive: true });
    cpSync(join(root, `${version}.jar`), join(cwd, "library.jar"));
  };
  moveHouse();
  while (counts.started < total) {
    meddle(++counts.started);
    if (random(15) === 0) {
      version = random(JAR_VERSIONS);
      writeFileSync(join(cwd, "library.jar"), readFileSync(join(root, `${version}.jar`)));
      counts.jarChanges++;
    }
    const args = pick(calls, random);
    const key = `${args.join(" ")} ${args.includes("library.jar") ? version : ""}`;
    if (!expected.has(key)) expected.set(key, await compile(cwd, args, false));
    const actual = await compile(cwd, args, true, random(50) === 0 ? 50 + random(200) : null);
    if (actual === null) {
      counts.interrupted++;
      // The interrupt may have come while the job's files were being written.
      moveHouse();
    } else if (actual === expected.get(key)) counts.equal++;
    else console.log(`different (${++counts.different}): ${key}\n  plain:  ${expected.get(key)}\n  served: ${actual}`);
  }
}

await withOwnServer(
  async (): Promise<void> =>
    void (await Promise.all(
      Array.from({ length: CLIENTS }, (_: unknown, name: number): Promise<void> => client(name)),
    )),
);
rmSync(root, { recursive: true, force: true });
console.log(counts);
process.exitCode = counts.different === 0 ? 0 : 1;
