import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { fileOfBytes } from "../../src/archives/input.ts";
import { DiskFileSystem } from "../../src/node/vm/disk-file-system.ts";
import { FileKind, type FileSystem, kindOf, OpenFlag, readFile, SystemError } from "../../src/vm/host/file-system.ts";
import { type ClassLibrary, JAVA_HOME } from "../../src/vm/host/host.ts";
import { MemoryFileSystem } from "../../src/vm/host/memory-file-system.ts";
import { mountLibrary } from "../../src/vm/host/mounts.ts";

const CREATE = OpenFlag.WriteOnly | OpenFlag.Create;
const bytes = (text: string) => new TextEncoder().encode(text);
const text = (data: Uint8Array) => new TextDecoder().decode(data);
const inMemory = (quota = Number.POSITIVE_INFINITY) => new MemoryFileSystem({ quota, now: () => 1000 });

function write(files: FileSystem, path: string, content: string, flags = CREATE, position = 0) {
  const file = files.open(path, flags, 0o666);
  try {
    file.write(bytes(content), position);
  } finally {
    file.close();
  }
}

function outcome(action: () => unknown): unknown {
  try {
    return action();
  } catch (error) {
    if (error instanceof SystemError) return error.code;
    throw error;
  }
}

describe("the in-memory file system", () => {
  const CALLS: Record<string, (files: FileSystem, a: string, b: string, root: string) => unknown> = {
    write: (files, a) => write(files, a, "abc", CREATE, 2),
    append: (files, a) => write(files, a, "d", CREATE | OpenFlag.Append),
    replace: (files, a) => write(files, a, "e", CREATE | OpenFlag.Truncate),
    createNew: (files, a) => write(files, a, "f", CREATE | OpenFlag.Exclusive),
    read: (files, a) =>
      kindOf(files.status(a, true) ?? { mode: 0 }) === FileKind.Regular ? text(readFile(files, a)) : "",
    list: (files, a) => files.list(a).sort(),
    makeFolder: (files, a) => files.makeFolder(a, 0o777),
    removeFolder: (files, a) => files.removeFolder(a),
    unlink: (files, a) => files.unlink(a),
    rename: (files, a, b) => outcome(() => files.rename(a, b)) === undefined,
    hardLink: (files, a, b) => outcome(() => files.makeHardLink(a, b)) === undefined,
    symbolicLink: (files, a, b) => files.makeSymbolicLink(a, b),
    realPath: (files, a, _, root) => files.realPath(a).slice(root.length),
  };

  it.runIf(process.platform === "linux")("answers as Linux does", () => {
    const path = fc.array(fc.constantFrom("a", "b"), { minLength: 1, maxLength: 2 }).map((names) => names.join("/"));
    const steps = fc.array(fc.tuple(fc.constantFrom(...Object.keys(CALLS)), path, path), {
      minLength: 40,
      maxLength: 60,
    });
    const property = fc.property(steps, (calls) => {
      const root = realpathSync(mkdtempSync(join(tmpdir(), "cortado-fs-")));
      const memory = inMemory();
      memory.addFolder(root);
      const run = (files: FileSystem) =>
        calls.map(([name, a, b]) => [name, outcome(() => CALLS[name](files, `${root}/${a}`, `${root}/${b}`, root))]);
      try {
        expect(run(memory)).toEqual(run(new DiskFileSystem()));
      } finally {
        rmSync(root, { recursive: true });
      }
    });
    fc.assert(property, { seed: 1, numRuns: 150 });
  });

  it("gives out what was written, and leaves what was given unchanged", () => {
    const files = inMemory();
    const given = bytes("given");
    files.addFile("/work/in/kept.txt", given);
    files.addFile("/work/changed.txt", given);
    write(files, "/work/changed.txt", "G");
    write(files, "/work/in/new.txt", "new");
    const written = [...files.writtenFiles("/work")].map(([name, content]) => `${name} ${text(content)}`);
    expect(written).toEqual(["changed.txt Given", "in/new.txt new"]);
    expect(text(given)).toBe("given");
  });

  it("counts contents, holes, names and open deleted files against the quota", () => {
    const files = inMemory(2000);
    expect(outcome(() => write(files, "/hole", "x", CREATE, 2 ** 40))).toBe("ENOSPC");
    write(files, "/hole", "x", CREATE, 1000);
    const open = files.open("/hole", OpenFlag.ReadOnly, 0);
    files.unlink("/hole");
    expect(outcome(() => write(files, "/next", "x", CREATE, 1000))).toBe("ENOSPC");
    open.close();
    write(files, "/next", "x", CREATE, 1000);
    expect(outcome(() => files.makeFolder("/folder", 0o777))).toBe("ENOSPC");
  });

  it("keeps to permissions", () => {
    const files = inMemory();
    write(files, "/a", "x");
    files.setMode("/a", 0o444);
    expect(outcome(() => write(files, "/a", "y"))).toBe("EACCES");
  });
});

describe("the library's mount", () => {
  const library = { fileNames: () => ["lib/tzdb.dat"], openFile: () => fileOfBytes(bytes("zones")) };
  const files = mountLibrary(inMemory(), library as unknown as ClassLibrary, (into) => into.fill(7));
  const zones = `${JAVA_HOME}/lib/tzdb.dat`;

  it("can be read but not changed", () => {
    expect(text(readFile(files, zones))).toBe("zones");
    expect(files.realPath(`${JAVA_HOME}/lib/../lib/tzdb.dat`)).toBe(zones);
    expect(outcome(() => write(files, zones, "x"))).toBe("EROFS");
    expect(outcome(() => files.unlink(zones))).toBe("EROFS");
    expect(outcome(() => files.setMode(zones, 0o777))).toBe("EROFS");
    expect(outcome(() => files.makeHardLink(zones, "/mine"))).toBe("EXDEV");
  });

  it("takes /dev/urandom from the host", () => {
    const into = new Uint8Array(2);
    files.open("/dev/urandom", OpenFlag.ReadOnly, 0).read(into, 0);
    expect([...into]).toEqual([7, 7]);
  });
});
