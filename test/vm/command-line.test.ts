import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import { writeFile } from "../../scripts/support/files.ts";
import { readJavaCommand } from "../../src/cli/java/command-line.ts";

const work = mkdtempSync(join(tmpdir(), "cortado-java-"));
afterAll(() => rmSync(work, { recursive: true }));
const read = (line: string, env = {}) => readJavaCommand(line.split(" "), env);
const properties = (line: string, env = {}) => Object.fromEntries(read(line, env).options.properties);

describe("java's command line", () => {
  it("gives all after the program to the program", () => {
    expect(read("-cp a Main -Dx=1 @b")).toMatchObject({ main: { kind: "class", name: "Main" }, args: ["-Dx=1", "@b"] });
    expect(read("-cp a -jar -ea app.jar 1")).toMatchObject({
      main: { kind: "jar" },
      classPath: ["app.jar"],
      args: ["1"],
    });
    expect(read("--module=m/p.Main -ea")).toMatchObject({ main: { kind: "module", name: "m/p.Main" }, args: ["-ea"] });
    expect(read("test/cases/Hello.java").main?.kind).toBe("source");
    expect(read("Missing.java").main?.kind).toBe("class");
    expect(read("--source 21 script").main?.kind).toBe("source");
  });

  it("turns module options into properties", () => {
    expect(properties("-p mods --add-opens a/b=c --add-opens=d/e=f -Dx -Dy=a=b -m m/Main 1")).toEqual({
      "jdk.module.path": "mods",
      "jdk.module.addopens.0": "a/b=c",
      "jdk.module.addopens.1": "d/e=f",
      "jdk.module.main": "m",
      "java.class.path": "",
      "sun.java.command": "m/Main 1",
      "sun.java.launcher": "SUN_STANDARD",
      x: "",
      y: "a=b",
    });
  });

  it("reads sizes, assertions and flags", () => {
    const line = "-Xmx1G -Xss512k -ea -da:a.b... -ea:a.C -Xint -XX:+UseG1GC -XX:CompileThreshold=2 -server Main";
    expect(read(line).options).toMatchObject({
      maxHeapBytes: 2 ** 30,
      stackBytes: 2 ** 19,
      userAssertions: true,
      assertionRules: [
        { name: "a.b", isPackage: true, isEnabled: false },
        { name: "a.C", isPackage: false, isEnabled: true },
      ],
      mode: "interpreted",
      compileThreshold: 2,
    });
  });

  it("expands argument files, variables and wildcards", () => {
    writeFile(join(work, "args"), '# a comment\n"-Dx=1 2" Main first');
    writeFile(join(work, "lib/a.jar"), "");
    writeFile(join(work, "lib/b.txt"), "");
    const env = { JAVA_TOOL_OPTIONS: "-Dx=0 -Dy=0", _JAVA_OPTIONS: "-Dy=1", CLASSPATH: `${work}/lib/*:.` };
    expect(read(`@${work}/args @second`, env).args).toEqual(["first", "@second"]);
    expect(properties(`@${work}/args`, env)).toMatchObject({
      x: "1 2",
      y: "1",
      "java.class.path": `${work}/lib/a.jar:.`,
    });
  });

  it.each([
    ["-foo Main", "unknown option: -foo"],
    ["-Xmxfoo Main", "a size is a number"],
    ["-Xmx1k Main", "at least 2m"],
    ["-cp", "-cp needs a value"],
    ["-jar", "-jar needs a jar"],
    ["@missing", "cannot read the argument file missing"],
    ["-javaagent:a.jar Main", "no agents"],
  ])("refuses %s", (line, message) => expect(() => read(line)).toThrow(message));

  it("refuses a main class in a variable", () => {
    expect(() => read("Main", { JDK_JAVA_OPTIONS: "Other" })).toThrow("options only");
  });
});
