import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { strToU8, unzipSync, zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { parsePom } from "../../src/tools/pom.ts";
import { cortado } from "../support/cli.ts";
import { compile } from "../support/compile.ts";
import { listFiles, PROJECT_ROOT, tempFolder } from "../support/files.ts";

const POM = `<project><parent><groupId>org.acme</groupId><version>2.1</version></parent><artifactId>app</artifactId>
  <properties><box.version>1.4</box.version></properties>
  <dependencies><dependency><groupId>org.boxes</groupId><artifactId>boxes</artifactId><version>\${box.version}</version></dependency>
  <dependency><groupId>junit</groupId><artifactId>junit</artifactId><scope>test</scope></dependency>
  <dependency><groupId>a; rm -rf</groupId><artifactId>x</artifactId></dependency></dependencies></project>`;

function entriesOf(sources: Record<string, string>, wanted: string, folder = "") {
  const classes = [...compile(sources, "-g", "--release", "11").classes].filter(([name]) => name.startsWith(wanted));
  return Object.fromEntries(classes.map(([name, bytes]) => [`${folder}${name}.class`, bytes]));
}

const SOURCES = {
  "p/A.java": `package p; public class A { int limit() { return 10; } int size(org.boxes.Box box) { return box.size(); }
    Object spare() { return new Object() {}; } }`,
  "p/B.java": "package p; class B { int one() { return 1; } }",
  "org/boxes/Box.java": "package org.boxes; public class Box { public int size() { return 0; } }",
};
const OTHER_B = { "p/B.java": "package p; class B { int one() { return 2; } }" };
const APP = {
  "META-INF/": new Uint8Array(0),
  "META-INF/MANIFEST.MF": strToU8("Multi-Release: true\n"),
  "META-INF/maven/org.acme/app/pom.xml": strToU8(POM),
  ...entriesOf(SOURCES, "p/"),
  ...entriesOf(OTHER_B, "p/", "META-INF/versions/11/"),
};

function workspace(extra = {}) {
  return tempFolder({ "app.jar": zipSync({ ...APP, ...extra }), "lib/boxes.jar": zipSync(entriesOf(SOURCES, "org/")) });
}

describe("from a jar to its patched copy", () => {
  it("names the missing packages first, with the coordinates from the POM", () => {
    const { stderr } = cortado(["decompile", "-d", "src", "app.jar"], { cwd: workspace() });
    expect(stderr).toMatch(/^warning: .*\n {2}org.boxes {2}probably in org.boxes:boxes:1.4\n/);
    expect(stderr).toContain("-Dartifact=org.acme:app:2.1:pom");
  });

  it("takes no test library and no odd name from a POM", () => {
    expect(parsePom(POM).dependencies).toEqual([{ group: "org.boxes", name: "boxes", version: "1.4" }]);
  });

  it.skipIf(process.platform === "win32")("can be done by the printed commands alone", () => {
    const cwd = workspace();
    const { stderr } = cortado(["decompile", "-d", "src", "-cp", "lib/*", "app.jar"], { cwd });
    const file = join(cwd, "src/p/A.java");
    writeFileSync(file, readFileSync(file, "utf8").replace("return 10", "return 20"));
    const commands = stderr
      .match(/^ {2}cortado .*/gm)
      .join(" &&\n")
      .replace("THAT-FILE.java", "src/p/A.java");
    const script = `cortado() { "$NODE" "$CLI" "$@"; }\n${commands}; echo "status $?"`;
    const env = { ...process.env, NODE: process.execPath, CLI: join(PROJECT_ROOT, "bin/cortado.cjs") };
    const printed = execFileSync("bash", ["-c", script], { cwd, env, encoding: "utf8" });
    expect(printed).toMatch(
      /^app-patched.jar: 2 replaced, 0 added, 0 removed\n1 method differs:\n {2}p.A.limit\(\)I\n\n/,
    );
    expect(printed).toMatch(/bipush 10 +\| +bipush 20[\s\S]*status 1\n$/);
    expect(listFiles(join(cwd, "src-classes"), "B.class")).toEqual(["META-INF/versions/11/p/B.class", "p/B.class"]);
    expect(Object.keys(unzipSync(readFileSync(join(cwd, "app-patched.jar"))))).toEqual(Object.keys(APP));
  });

  it("decompiles one class by name", () => {
    const cwd = workspace();
    const { stdout, stderr } = cortado(["decompile", "--class", "A", "-cp", "lib/*", "app.jar"], { cwd });
    expect([stdout.match(/class \w+/g), stderr]).toEqual([["class A"], expect.stringContaining("5 confirmed")]);
    expect(cortado(["decompile", "--class", "p.C", "app.jar"], { cwd })).toMatchObject({ status: 2, stdout: "" });
  });

  it("refuses two classes with one name", () => {
    const cwd = tempFolder({ ...entriesOf(SOURCES, "p/B", "one/"), ...entriesOf(OTHER_B, "p/", "two/") });
    const { status, stdout, stderr } = cortado(["decompile", "one", "two"], { cwd });
    expect([status, stdout]).toEqual([1, ""]);
    expect(stderr).toContain("two/p/B.class and one/p/B.class both hold the class p.B");
  });
});

describe("cortado repack", () => {
  const repack = (source: string, extra = {}, ...args: string[]) => {
    const cwd = workspace(extra);
    for (const [name, bytes] of Object.entries(entriesOf({ "p/A.java": source }, "p/")))
      writeFileSync(join(cwd, name.slice("p/".length)), bytes);
    return { cwd, ...cortado(["repack", "-o", "new.jar", ...args, "app.jar", "A.class"], { cwd }) };
  };

  it("removes a signature, and the anonymous classes that are gone", () => {
    const { stdout, stderr } = repack("package p; public class A {}", { "META-INF/KEY.SF": strToU8("") });
    expect(stdout).toBe("new.jar: 1 replaced, 0 added, 2 removed\n  removed p/A$1.class\n  removed META-INF/KEY.SF\n");
    expect(stderr).toContain("is signed");
  });

  it("refuses a method that was not decompiled, and writes nothing", () => {
    const source =
      'package p; public class A { int limit() { throw new UnsupportedOperationException("not decompiled"); } }';
    const { cwd, status } = repack(source);
    expect([status, existsSync(join(cwd, "new.jar"))]).toEqual([1, false]);
    expect(repack(source, {}, "--force").status).toBe(0);
  });

  it("never writes over the old jar", () => {
    expect(cortado(["repack", "-o", "./app.jar", "app.jar", "lib"], { cwd: workspace() }).status).toBe(2);
  });
});

describe("cortado compare on compiled classes", () => {
  it("sets apart other instructions that do the same", () => {
    const other = { "p/B.java": "package p; class B { int one() { int n = 1; return n; } }" };
    const cwd = tempFolder({ ...entriesOf(SOURCES, "p/B", "one/"), ...entriesOf(other, "p/", "two/") });
    expect(cortado(["compare", "one", "two/p/B.class"], { cwd })).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("shown to do the same"),
    });
    expect(cortado(["compare", "--exact", "one", "two"], { cwd }).status).toBe(1);
  });

  it("names a file that is no class in one line", () => {
    const cwd = tempFolder({ "A.class": "no class", "B.class": "no class" });
    expect(cortado(["compare", "A.class", "B.class"], { cwd })).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^error: A.class: .*\n$/),
    });
  });
});
