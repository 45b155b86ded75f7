// The package as a user gets it: from a tarball and from a git URL, outside the checkout and with no JDK.

import { cpSync, existsSync, mkdirSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, it } from "vitest";
import { findJdk25 } from "../../scripts/support/tools.ts";
import { NO_JDK } from "../support/cli.ts";
import { listFiles, PROJECT_ROOT, tempFolder } from "../support/files.ts";
import { describeWith, runProgram } from "../support/tools.ts";
import { runExamplesOfDocs, usePageBuiltWithVite } from "./as-installed.ts";

const USER_CODE = `import { compile, type CompileResult } from "cortado";
import { createService, type Completion } from "cortado/service";
import { javap, type JavapResult } from "cortado/tools";
export const listed = (): Promise<JavapResult> => javap({});
export const offered = async (): Promise<Completion[]> => (await createService({})).completions("A.java", 0);
import type { RunResult } from "cortado/vm";
export type Reason = RunResult["stoppedBy"];
const result: CompileResult = await compile({ "A.java": "class A {}" });
const line: number | undefined = result.diagnostics[0]?.location?.caret.line;
console.log([...result.classes.keys()], line);`;

function succeed(program: string, args: string[], cwd: string, env = {}): string {
  const { status, stdout, stderr } = runProgram(program, args, { cwd, env });
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

/** A copy of the working tree, because packing rebuilds dist/ while other tests use it. */
function copyOfProject(): string {
  const copy = tempFolder();
  const files = succeed("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"], PROJECT_ROOT).split(
    "\0",
  );
  for (const file of files) if (file !== "" && existsSync(file)) cpSync(file, join(copy, file));
  return copy;
}

/** Gives the folder that it is installed in. */
function installAndUse(specifier: string, installsLibrary: boolean): string {
  const home = tempFolder({
    "package.json": '{ "type": "module" }',
    "A.java": "class A { java.sql.Date d; }",
    "use.ts": USER_CODE,
    "Hello.java": 'void main() { IO.print("%s!".formatted(List.of(1))); }',
  });
  succeed("npm", ["install", "--prefer-offline", "--no-audit", "--no-fund", specifier], home);
  const onlyNode = join(home, "path");
  mkdirSync(onlyNode);
  symlinkSync(process.execPath, join(onlyNode, "node"));
  const env = { ...NO_JDK, PATH: onlyNode };
  succeed("node_modules/.bin/cortado-javac", ["--jobs", "1", "A.java"], home, env);
  expect(succeed("node_modules/.bin/cortado-javap", ["A.class"], home, env)).toContain("java.sql.Date d;");

  const jdk = findJdk25();
  if (jdk !== undefined) {
    const own = { ...env, XDG_CACHE_HOME: join(home, "cache") };
    if (installsLibrary) {
      // As if the package had been built on a machine without a JDK.
      rmSync(join(home, "node_modules/cortado/dist/runtime"), { recursive: true });
      succeed("node_modules/.bin/cortado", ["runtime", "install", jdk], home, own);
    }
    expect(succeed("node_modules/.bin/cortado", ["java", "Hello.java"], home, own)).toBe("[1]!");
  }

  const tsc = join(PROJECT_ROOT, "node_modules/typescript/bin/tsc");
  succeed(process.execPath, [tsc, "--strict", "--module", "nodenext", "--target", "es2022", "use.ts"], home);
  expect(succeed(process.execPath, ["use.js"], home, env)).toBe("[ 'A.class' ] undefined\n");

  const shipped = new Set(listFiles(join(home, "node_modules/cortado"), "").map((file) => file.split("/")[0]));
  shipped.delete("README.md");
  expect([...shipped]).toEqual(["LICENSE", "NOTICE", "bin", "data", "dist", "package.json"]);
  return home;
}

describeWith(["git", "chromium", "jdk"], "a packed package", () => {
  it("runs the examples of the docs, and works in a page built with Vite", async () => {
    const project = copyOfProject();
    symlinkSync(join(PROJECT_ROOT, "node_modules"), join(project, "node_modules"));
    const tarball = succeed("npm", ["pack", "--silent"], project).trim().split("\n").at(-1) as string;
    const home = installAndUse(join(project, tarball), false);
    runExamplesOfDocs(home);
    await usePageBuiltWithVite(home);
  }, 500_000);
});

describeWith("git", "an installed package", () => {
  it("works from a git URL", () => {
    const project = copyOfProject();
    succeed("git", ["init", "-q"], project);
    succeed("git", ["add", "-A"], project);
    succeed("git", ["-c", "user.name=test", "-c", "user.email=test@example.invalid", "commit", "-qm", "All"], project);
    installAndUse(`git+${pathToFileURL(project)}`, true);
  }, 300_000);
});
