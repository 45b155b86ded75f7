import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { zipSync } from "fflate";
import { create } from "tar";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { writeFile } from "../../scripts/support/files.ts";
import { RuntimeImage } from "../../src/archives/jimage.ts";
import { layOutImage } from "../../src/archives/jimage-writer.ts";
import { NodeHost } from "../../src/node/file-system.ts";
import { findLibrary } from "../../src/node/vm/find-library.ts";
import { libraryOfJdk } from "../../src/node/vm/jdk-library.ts";
import { writePack } from "../../src/node/vm/pack/maker.ts";
import { readPackManifest } from "../../src/node/vm/pack/stored.ts";
import { type ClassLibrary, NotYetLoaded } from "../../src/vm/host/host.ts";
import { fetchLibrary } from "../../src/vm/host/pack/fetched.ts";
import { chunksOf } from "../../src/vm/host/pack/manifest.ts";
import { describeWith, runJdk, runProgram, toolPath } from "../support/tools.ts";

const work = fs.mkdtempSync(join(tmpdir(), "cortado-pack-"));
afterAll(() => fs.rmSync(work, { recursive: true }));
const text = (data: Uint8Array | null) => data && new TextDecoder().decode(data).trim();

/** A JDK whose every class holds its own name and the JDK's version. */
function fakeJdk(name: string, version = "25.0.1", system = "Linux"): string {
  const home = join(work, name, "jdk");
  const names = ["java.base/java/lang/Object.class", "java.sql/java/sql/Date.class", "jdk.jshell/jdk/jshell/A.class"];
  const contents = names.map((entry) => Buffer.from(`${entry} ${version}`.padEnd(9000)));
  const entries = names.map((entry, i) => {
    const [module, ...path] = entry.split("/");
    return { module, path: path.join("/"), size: contents[i].length };
  });
  const { index, tree } = layOutImage(entries);
  writeFile(join(home, "lib/modules"), Buffer.concat([index, ...contents, tree]));
  writeFile(join(home, "release"), `JAVA_VERSION="${version}"\nOS_NAME="${system}"\n`);
  writeFile(join(home, "lib/tzdb.dat"), "zones");
  writeFile(join(home, "legal/java.base/LICENSE"), "the licence");
  return home;
}

function imageOf(library: ClassLibrary): RuntimeImage {
  return new RuntimeImage(Object.assign(new NodeHost(), { open: () => library.openFile("lib/modules") }), "image");
}

describe("a pack", () => {
  const folder = join(work, "pack");
  const env = { CORTADO_RUNTIME: folder };
  beforeAll(() => writePack(libraryOfJdk(fakeJdk("source")), folder));

  it("holds the usual modules, the files and the licence, and knows the packages of the others", () => {
    const library = findLibrary(env);
    expect([library.modules, library.isComplete]).toEqual([["java.base", "java.sql"], false]);
    expect(text(library.read("java.sql", "java/sql/Date.class"))).toBe("java.sql/java/sql/Date.class 25.0.1");
    expect([library.moduleOf("jdk/jshell"), library.read("jdk.jshell", "jdk/jshell/A.class")]).toEqual([
      "jdk.jshell",
      null,
    ]);
    expect(text(library.openFile("lib/tzdb.dat").read(1, 100))).toBe("ones");
    expect(fs.readFileSync(join(folder, "LICENSE.txt"), "utf8")).toContain("the licence");
  });

  it("is completed by a JDK 25 of another update and system", () => {
    const library = findLibrary({ ...env, JAVA_HOME: fakeJdk("mac", "25.0.12", "Darwin") });
    const image = imageOf(library);
    const read = (name: string) => text(image.read(image.find(name) ?? []));
    expect(library.isComplete).toBe(true);
    expect(read("/java.base/java/lang/Object.class")).toMatch(/25\.0\.1$/);
    expect(read("/jdk.jshell/jdk/jshell/A.class")).toMatch(/25\.0\.12$/);
  });

  it("names the command that gets it", () => {
    expect(() => findLibrary({ CORTADO_RUNTIME: join(work, "none") })).toThrow("cortado runtime install");
  });

  it("is refused in a later format", () => {
    writeFile(join(work, "later/pack.json"), '{"format":2}');
    expect(() => findLibrary({ CORTADO_RUNTIME: join(work, "later") })).toThrow("needs a newer cortado");
  });

  it("is fetched on demand, and again after a damaged answer", async () => {
    let isDamaged = false;
    let progress: number[] = [];
    const library = await fetchLibrary("pack", {
      fetch: async (url) => new Response(fs.readFileSync(join(work, url)).subarray(0, isDamaged ? -3 : undefined)),
      onProgress: (loaded, total) => {
        progress = [loaded, total];
      },
    });
    const arrival = (): Promise<void> => {
      try {
        library.read("java.sql", "java/sql/Date.class");
      } catch (error) {
        if (error instanceof NotYetLoaded) return error.arrival;
      }
      throw new Error("the class was there");
    };
    expect(library.read("java.base", "java/lang/Object.class")).not.toBeNull();
    isDamaged = true;
    await expect(arrival()).rejects.toThrow("damaged");
    isDamaged = false;
    await arrival();
    expect(text(library.read("java.sql", "java/sql/Date.class"))).toContain("Date");
    expect(progress[0]).toBe(progress[1]);
  });
});

function install(target: string, ...args: string[]): Promise<{ status: unknown; output: string }> {
  const env = { CORTADO_RUNTIME: target };
  return new Promise((done) =>
    execFile(process.execPath, ["bin/cortado.cjs", "runtime", "install", ...args], { env }, (error, stdout, stderr) =>
      done({ status: error?.code ?? 0, output: stderr + stdout }),
    ),
  );
}

async function serving(files: Record<string, Buffer | string>, use: (url: string) => Promise<void>) {
  const server = createServer(({ url = "" }, response) => {
    if (url === "/cut") response.writeHead(200, { "Content-Length": 100 }).write("x", () => response.destroy());
    else response.writeHead(url in files ? 200 : 404).end(files[url]);
  });
  await new Promise<void>((done) => server.listen(0, "127.0.0.1", done));
  try {
    await use(`http://127.0.0.1:${(server.address() as AddressInfo).port}`);
  } finally {
    server.close();
  }
}

const sha256 = (data: Uint8Array) => createHash("sha256").update(data).digest("hex");

describe("cortado runtime install", () => {
  it("says what is wrong, and keeps what was installed", { timeout: 120_000 }, async () => {
    const target = join(work, "kept/runtime");
    writeFile(join(target, "pack.json"), "old");
    const zip = join(work, "old.zip");
    writeFile(zip, zipSync({ "jdk/release": Buffer.from('JAVA_VERSION="21.0.1"'), "../conf/x": Buffer.from("x") }));
    const fails = async (reason: string, ...args: string[]) => {
      expect(await install(target, ...args)).toEqual({ status: 3, output: expect.stringContaining(reason) });
      expect(fs.readdirSync(join(work, "kept"), { recursive: true })).toEqual(["runtime", "runtime/pack.json"]);
    };
    await fails("Java 21.0.1, but Java 25 is needed", zip);
    await fails("a JDK for Windows", fakeJdk("windows", "25", "Windows"));
    await fails("cannot be unpacked", "package.json");
    await serving({ "/a": "abc", "/a.sha256.txt": "0".repeat(64), "/b": "abc" }, async (url) => {
      await fails(`its SHA-256 is ${sha256(Buffer.from("abc"))}`, `${url}/a`);
      await fails("the checksum cannot be fetched (status 404)", `${url}/b`);
      await fails("the download failed", "--sha256", "0".repeat(64), `${url}/cut`);
    });
  });

  it("does not replace a folder with other files", async () => {
    writeFile(join(work, "mine/notes.txt"), "mine");
    expect((await install(join(work, "mine"), fakeJdk("any"))).output).toContain("holds other files");
  });
});

describeWith("jdk", "the pack of a real JDK", () => {
  const manifest = () => readPackManifest("dist/runtime");

  it("stays within its sizes", () => {
    const { chunks, startChunks, extras } = manifest();
    const sum = (some: typeof chunks) => some.reduce((total, chunk) => total + chunk.storedSize, 0);
    expect(sum(chunksOf(manifest()))).toBeLessThan(25e6);
    expect(sum([...chunks.slice(0, startChunks), extras.snapshot])).toBeLessThan(4e6);
  });

  it("has an image that the JDK reads as it reads its own", { timeout: 120_000 }, () => {
    const home = join(work, "image");
    const image = findLibrary({}).openFile("lib/modules");
    writeFile(join(home, "lib/modules"), image.read(0, image.size));
    fs.copyFileSync(join(toolPath("jdk"), "lib/jrt-fs.jar"), join(home, "lib/jrt-fs.jar"));
    const { stdout, stderr } = runJdk("java", ["test/vm/programs/CompareImages.java", home]);
    expect(stderr + stdout).toBe("java.base is the same\njava.sql is the same\n[java.base]\n");
  });

  it("is downloaded, checked and installed, and is the same as the build's", { timeout: 300_000 }, async () => {
    const archive = join(work, "jdk.tar.gz");
    const parts = [
      "release",
      "NOTICE",
      "conf",
      "legal",
      "lib/modules",
      "lib/tzdb.dat",
      "lib/jrt-fs.jar",
      "lib/security",
    ];
    const present = parts.filter((name) => fs.existsSync(join(toolPath("jdk"), name)));
    await create({ file: archive, cwd: toolPath("jdk"), prefix: "jdk-25", follow: true, gzip: { level: 0 } }, present);
    const bytes = fs.readFileSync(archive);
    const target = join(work, "installed");
    await serving({ "/jdk.tar.gz": bytes, "/jdk.tar.gz.sha256.txt": `${sha256(bytes)}  jdk.tar.gz\n` }, async (url) => {
      expect(await install(target, `${url}/jdk.tar.gz`)).toEqual({
        status: 0,
        output: expect.stringContaining("Installed"),
      });
    });
    expect(readPackManifest(target).id).toBe(manifest().id);
    const status = runProgram(process.execPath, [resolve("bin/cortado.cjs"), "runtime", "status"], {
      env: { CORTADO_RUNTIME: target },
    });
    expect(status.stdout).toContain(`from ${target}`);
  });
});
