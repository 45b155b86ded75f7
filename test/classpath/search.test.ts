import { strToU8, zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { PoolBuilder } from "../../src/classfile/pool-builder.ts";
import { writeClassFile } from "../../src/classfile/writer.ts";
import { automaticModuleName } from "../../src/classpath/modules/module-path.ts";
import { expandBraces } from "../../src/classpath/modules/module-source-path.ts";
import { finderFor, memoryHost } from "./support.ts";

function classFile(name: string, superName = "java/lang/Object", majorVersion = 61) {
  const pool = new PoolBuilder();
  const [thisClass, superClass] = [pool.class(name), pool.class(superName)];
  const empty = { interfaces: [], fields: [], methods: [], attributes: [] };
  return writeClassFile({ minorVersion: 0, majorVersion, pool, accessFlags: 1, thisClass, superClass, ...empty });
}

const manifest = (line: string) => ({ "META-INF/MANIFEST.MF": strToU8(`Manifest-Version: 1.0\n${line}\n`) });
const search = (files: Record<string, Uint8Array>, options: object) => finderFor(options, {}, memoryHost(files));

describe("class path", () => {
  it("takes the first definition, among jars and folders alike", () => {
    const files = {
      "one.jar": zipSync({ "p/A.class": classFile("p/A", "java/lang/Thread") }),
      "two/p/A.class": classFile("p/A", "java/lang/Number"),
    };
    expect(`${search(files, { classPath: ["one.jar", "two"] }).find("p.A").superclass}`).toBe("java.lang.Thread");
    expect(`${search(files, { classPath: ["two", "one.jar"] }).find("p.A").superclass}`).toBe("java.lang.Number");
  });

  it("follows Class-Path, also when it is wrapped, escaped or circular", () => {
    const files = {
      "lib/app.jar": zipSync(manifest("Class-Path: absent.jar my%20de\n ps/dep.jar")),
      "lib/my deps/dep.jar": zipSync({ ...manifest("Class-Path: ../app.jar"), "p/A.class": classFile("p/A") }),
    };
    const { find, errors } = search(files, { classPath: ["lib/app.jar"] });
    expect(`${find("p.A")}`).toBe("p.A");
    expect(errors()).toEqual([]);
  });

  it("lets the platform hide a package of the same name", () => {
    const { find } = search({ "c/java/util/Mine.class": classFile("java/util/Mine") }, { classPath: ["c"] });
    expect(find("java.util.Mine")).toBeNull();
  });

  it("reports a missing supertype once, and only when it is used", () => {
    const { find, errors } = search({ "c/A.class": classFile("A", "Gone") }, { classPath: ["c"] });
    const gone = find("A").superclass.symbol;
    expect([gone.name, errors()]).toEqual(["Gone", []]);
    expect([gone.members, `${gone.superclass}`, errors()]).toEqual([[], "java.lang.Object", ["cant.access"]]);
  });

  it.each([
    ["truncated", classFile("A").subarray(0, 30)],
    ["of another class", classFile("B")],
    ["too new", classFile("A", undefined, 99)],
  ])("reports a class file that is %s", (_, bytes) => {
    const { find, errors } = search({ "c/A.class": bytes }, { classPath: ["c"] });
    expect([find("A").isMissing, errors()]).toEqual([true, ["cant.access"]]);
  });

  it("reports a corrupt jar", () => {
    expect(search({ "a.jar": strToU8("no") }, { classPath: ["a.jar"] }).errors()).toEqual(["error.reading.file"]);
  });
});

describe("module path", () => {
  const files = {
    "mods/foo-bar-1.2.jar": zipSync({ "p/A.class": classFile("p/A") }),
    "mods/other.jar": zipSync({ ...manifest("Automatic-Module-Name: org.named"), "q/B.class": classFile("q/B") }),
  };

  it("resolves every automatic module once one is needed", () => {
    expect(search(files, { modulePath: ["mods"] }).find("p.A")).toBeNull();
    const { find } = search(files, { modulePath: ["mods"], addModules: ["foo.bar"] });
    expect([find("p.A"), find("q.B")].map((cls) => cls.package.module.name)).toEqual(["foo.bar", "org.named"]);
  });

  it.each([
    ["mods/foo-bar-2.jar", "duplicate.module.on.path"],
    ["mods/_-1.jar", "locn.cant.get.module.name.for.jar"],
  ])("reports %s", (name, key) => {
    expect(search({ ...files, [name]: zipSync({}) }, { modulePath: ["mods"] }).errors()).toEqual([key]);
  });

  it.each([
    ["commons-lang3-3.17.0.jar", "commons.lang3"],
    ["a--b_c-1-SNAPSHOT.jar", "a.b.c.1.SNAPSHOT"],
  ])("names %s %s", (jar, name) => expect(automaticModuleName(jar)).toBe(name));

  it("expands nested braces in a module source path", () => {
    expect(expandBraces("src/*/{share,{linux,unix}/x}/classes")).toEqual([
      "src/*/share/classes",
      "src/*/linux/x/classes",
      "src/*/unix/x/classes",
    ]);
  });
});
