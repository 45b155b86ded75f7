import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { RuntimeImage } from "../../src/archives/jimage.ts";
import { ZipArchive } from "../../src/archives/zip.ts";
import { openCtSym, releaseDigit, signatureFolders } from "../../src/classpath/platform/ct-sym.ts";
import { PackPlatform } from "../../src/classpath/platform/pack.ts";
import { openPlatform } from "../../src/classpath/platform.ts";
import { Flag } from "../../src/model/flags.ts";
import { findJdk } from "../../src/node/jdk.ts";
import { tempFolder } from "../support/files.ts";
import { describeWith, toolPath } from "../support/tools.ts";
import { finderFor, memoryHost, nodeHost } from "./support.ts";

function symbolTests(platform: () => object) {
  it("reads headers, members and constants", () => {
    const { find, errors } = finderFor({}, platform());
    const map = find("java.util.HashMap");
    expect(`${map.type} extends ${map.superclass}`).toBe("java.util.HashMap<K,V> extends java.util.AbstractMap<K,V>");
    expect(`${map.methodsNamed("entrySet")[0].type}`).toBe("()java.util.Set<java.util.Map.Entry<K,V>>");
    expect(`${find("java.lang.Enum").typeParameters[0].upperBound}`).toBe("java.lang.Enum<E>");
    expect(
      `${find("java.util.Optional")
        .methodsNamed("orElseThrow")
        .map((m) => m.type.thrown)}`,
    ).toContain("X");
    expect(find("java.lang.Long").field("MIN_VALUE").constant).toBe(-(2n ** 63n));
    expect(find("java.util.jar.JarFile").field("MANIFEST_NAME").constant).toBe("META-INF/MANIFEST.MF");
    expect(errors()).toEqual([]);
  });

  it("sets the flags that attributes stand for", () => {
    const { find } = finderFor({}, platform());
    expect(find("java.util.List").methodsNamed("sort")[0].flags).toBe(Flag.Public | Flag.Default);
    expect(find("java.lang.Object").methodsNamed("finalize")[0].flags & Flag.ForRemoval).toBeTruthy();
    expect(find("java.lang.invoke.VarHandle").methodsNamed("get")[0].flags & Flag.SignaturePolymorphic).toBeTruthy();
    expect(find("java.lang.StableValue").flags & Flag.PreviewApi).toBeTruthy();
    expect(find("java.lang.constant.ConstantDesc").permitted.map(String)).toContain("java.lang.String");
    expect(find("jdk.net.UnixDomainPrincipal").components.map((c) => c.accessor.name)).toEqual(["user", "group"]);
  });

  it("nests classes, and hides the enclosing instance and bridges", () => {
    const { find } = finderFor({}, platform());
    const inner = find("java.util.concurrent.locks.AbstractQueuedSynchronizer").memberClass("ConditionObject");
    expect(inner.hasEnclosingInstance).toBe(true);
    expect(inner.methodsNamed("<init>")[0].type.parameters).toEqual([]);
    expect(find("java.util.Map$Entry")).toBeNull();
    expect(find("java.lang.String").methodsNamed("compareTo")).toHaveLength(1);
    expect(find("java.lang.String").bridges.map(String)).toContain("compareTo(java.lang.Object)");
  });

  it("sees the default modules, and others when they are added", () => {
    expect(finderFor({}, platform()).find("java.sql.Date").package.module.name).toBe("java.sql");
    expect(finderFor({ limitModules: ["java.base"] }, platform()).find("java.sql.Date")).toBeNull();
    const vector = "jdk.incubator.vector.Vector";
    expect(finderFor({}, platform()).find(vector)).toBeNull();
    expect(finderFor({ addModules: ["jdk.incubator.vector"] }, platform()).find(vector)).not.toBeNull();
  });

  it.each([
    [8, "javax.xml.bind.JAXB", "java.lang.Module"],
    [9, "java.lang.Module", "javax.xml.bind.JAXB"],
    [11, "java.net.http.HttpClient", "java.lang.Record"],
    [21, "java.util.SequencedMap", "java.lang.IO"],
  ])("release %d has %s but not %s", (release, present, absent) => {
    const { find } = finderFor({}, { ...platform(), release });
    expect(find(present).members.length).toBeGreaterThan(0);
    expect(find(absent)).toBeNull();
  });
}

describe("the embedded pack", () => {
  symbolTests(() => ({}));

  it("needs only its base part for java.base", () => {
    const host = memoryHost({});
    const opened = [];
    const openPack = host.openPack;
    host.openPack = (part) => opened.push(part) && openPack(part);
    expect(finderFor({}, {}, host).find("java.util.List").members.length).toBeGreaterThan(0);
    expect(opened).toEqual(["base"]);
  });
});

describeWith("jdk", "an installed JDK", () => {
  const jdk = () => ({ jdk: { home: toolPath("jdk"), version: 25 } });
  symbolTests(jdk);

  it("hides a package that is not exported", () => {
    const { find, finder } = finderFor({}, jdk());
    expect(find("jdk.internal.misc.Unsafe")).toBeNull();
    expect(finder.hiddenPackage(finder.table.unnamed.symbol, "jdk.internal.misc").module.name).toBe("java.base");
    const addExports = [{ module: "java.base", package: "jdk.internal.misc", targets: ["ALL-UNNAMED"] }];
    expect(finderFor({ addExports }, jdk()).find("jdk.internal.misc.Unsafe")).not.toBeNull();
  });

  it.each([8, 11, 17, 21, 25])("has in ct.sym the very classes that the pack has for release %d", (release) => {
    const path = join(toolPath("jdk"), "lib/ct.sym");
    const archive = new ZipArchive(nodeHost, path);
    const [installed, pack] = [openCtSym(nodeHost, path, release), new PackPlatform(nodeHost, release)];
    const different = [];
    for (const { path: stored, module, folder } of signatureFolders(archive, releaseDigit(release))) {
      for (const file of archive.filesIn(stored).keys()) {
        const [a, b] = [installed, pack].map((platform) =>
          platform.findClass(module, folder, file.slice(0, -4)).read(),
        );
        if (Buffer.compare(a, b) !== 0) different.push(`${folder}/${file}`);
      }
    }
    expect(different).toEqual([]);
    expect(pack.moduleNames().toSorted()).toEqual(installed.moduleNames().toSorted());
  });

  it("orders members as the pack does", () => {
    const shape = (platform: object) =>
      finderFor({}, platform)
        .find("java.util.ArrayDeque")
        .members.filter((member) => member.flags & Flag.Public)
        .map(String);
    expect(shape({})).toEqual(shape(jdk()));
  });

  it("lists its modules", () => {
    expect(openPlatform(nodeHost, { ...jdk(), release: null }).moduleNames()).toContain("java.net.http");
  });
});

describe("finding a JDK", () => {
  const files = (version: string) => ({ release: `JAVA_VERSION="${version}"\n`, "lib/modules": "", "bin/java": "" });

  it("prefers JAVA_HOME, and follows links on PATH", () => {
    const [named, linked, bin] = [
      tempFolder(files("21.0.2")),
      tempFolder(files("1.8.0_402")),
      join(tempFolder(), "bin"),
    ];
    mkdirSync(bin);
    symlinkSync(join(linked, "bin/java"), join(bin, "java"));
    expect(findJdk({ JAVA_HOME: named, PATH: bin })).toEqual({ home: named, version: 21 });
    expect(findJdk({ JAVA_HOME: bin, PATH: bin })).toEqual({ home: linked, version: 8 });
    expect(findJdk({ PATH: "" })).toBeNull();
  });

  it("names a runtime image that is corrupt", () => {
    const host = memoryHost({ modules: new Uint8Array(100) });
    expect(() => new RuntimeImage(host, "modules")).toThrow("modules: not a Java runtime image");
  });
});
