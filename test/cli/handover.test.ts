// Jobs that go to the JDK's javac.

import { mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { cortado } from "../support/cli.ts";
import { listFiles, PROJECT_ROOT, tempFolder } from "../support/files.ts";
import { describeWith, toolPath } from "../support/tools.ts";

const FILES = { "src/A.java": "/** Fine. */\nclass A {}\n", "bad/B.java": "/** {@link Nowhere} */\nclass B {}\n" };
const FAST = "-J-XX:TieredStopAtLevel=1";
const NOTE = "[cortado] Note: javac compiles this, because cortado does not check doc comments (-Xdoclint).\n";

function javac(args: string[], env: Record<string, string | undefined>) {
  const cwd = tempFolder({ ...FILES, options: "--jobs 0 -Xdoclint:reference -d out" });
  const result = cortado(["javac", ...args], { cwd, env: { CORTADO_HANDOVER: undefined, ...env } });
  return { ...result, classes: listFiles(cwd, ".class") };
}

describeWith("jdk", "hand-over", () => {
  const withJdk = (args: string[], env = {}) => javac([FAST, ...args], { JAVA_HOME: toolPath("jdk"), ...env });

  it("says why in one note, which -Werror lets pass", () => {
    const result = withJdk(["-Werror", "-Xdoclint:reference", "src/A.java"]);
    expect(result).toMatchObject({ status: 0, stderr: NOTE, classes: ["src/A.class"] });
  });

  it("gives javac's errors and status", () => {
    const result = withJdk(["-Xdoclint:reference", "bad/B.java"]);
    expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining("B.java:1: error"), classes: [] });
  });

  it("takes out our own options, and lists the sources of folders", () => {
    expect(withJdk(["@options", "--incremental", "src"])).toMatchObject({ status: 0, classes: ["out/A.class"] });
  });

  it("hands over an option that we lack", () => {
    const result = withJdk(["-Xjcov", "src/A.java"]);
    expect(result).toMatchObject({ status: 0, stderr: expect.stringContaining("-Xjcov"), classes: ["src/A.class"] });
  });

  it.each([
    [["--handover=never"], {}, "turned off"],
    [[], { CORTADO_HANDOVER: "never" }, "turned off"],
    [["--diagnostics=json"], {}, "--diagnostics json"],
  ])("does not happen with %j %j", (args, env, cause) => {
    const result = withJdk([...args, "-Xplugin:Other", "src/A.java"], env);
    expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining(cause), classes: [] });
  });

  it("never goes to cortado itself through a link", () => {
    const home = tempFolder();
    for (const name of readdirSync(toolPath("jdk"))) {
      if (name !== "bin") symlinkSync(join(toolPath("jdk"), name), join(home, name));
    }
    mkdirSync(join(home, "bin"));
    symlinkSync(join(PROJECT_ROOT, "bin", "cortado-javac.cjs"), join(home, "bin", "javac"));
    expect(withJdk(["-Xdoclint:reference", "src/A.java"], { JAVA_HOME: home })).toMatchObject({ stderr: NOTE });
  });
});

describe("with no JDK", () => {
  it("refuses a plugin", () => {
    const result = javac(["-Xplugin:Other", "src/A.java"], {});
    expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining("there is no JDK") });
  });

  it("warns that comments were not checked", () => {
    const result = javac(["-Xdoclint", "bad/B.java"], {});
    expect(result).toMatchObject({ status: 0, stderr: expect.stringContaining("warning: doc comments were not") });
  });
});
