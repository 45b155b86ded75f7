// cortado as the forked compiler of Maven and Ant.

import { join } from "node:path";
import { expect, it } from "vitest";
import "../support/cli.ts";
import { listFiles, PROJECT_ROOT, tempFolder, writeFile } from "../support/files.ts";
import { describeWith, runProgram, toolPath } from "../support/tools.ts";

const EXECUTABLE = join(PROJECT_ROOT, "bin", "cortado-javac.cjs");
// javac cannot read a byte-order mark, so a build that passes has used cortado.
const MAIN = "\ufeffpackage app;\npublic record Main(int x) {}\n";
const BROKEN = "package app;\n\nclass Broken { int x = true; }\n";

const POM = `<project><modelVersion>4.0.0</modelVersion>
  <groupId>example</groupId><artifactId>app</artifactId><version>1</version>
  <properties>
    <maven.compiler.release>21</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
  </properties>
  <build><plugins><plugin><artifactId>maven-compiler-plugin</artifactId><version>3.14.0</version></plugin></plugins></build>
</project>`;

const BUILD_XML = `<project default="compile"><target name="compile">
  <mkdir dir="out"/>
  <javac srcdir="src" destdir="out" fork="yes" executable="${EXECUTABLE}" debug="true" release="17" includeantruntime="false"/>
</target></project>`;

function environment() {
  return { JAVA_HOME: toolPath("jdk"), JAVA_TOOL_OPTIONS: "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC" };
}

describeWith(["jdk", "maven"], "Maven", () => {
  it("builds a module with its tests, and shows an error at its line", () => {
    const project = tempFolder({
      "my app/pom.xml": POM,
      "my app/src/main/java/module-info.java": "module app { exports app; }",
      "my app/src/main/java/app/Main.java": MAIN,
      "my app/src/test/java/app/MainTest.java": "package app; class MainTest { Main main = new Main(1); }",
    });
    const cwd = join(project, "my app");
    const args = ["-B", "-Dmaven.compiler.fork=true", `-Dmaven.compiler.executable=${EXECUTABLE}`];
    const maven = () =>
      runProgram(toolPath("maven"), [...args, "compiler:compile", "compiler:testCompile"], { cwd, env: environment() });
    expect(maven().stdout).toContain("BUILD SUCCESS");
    const classes = ["classes/app/Main.class", "classes/module-info.class", "test-classes/app/MainTest.class"];
    expect(listFiles(join(cwd, "target"), ".class")).toEqual(classes);
    writeFile(join(cwd, "src/main/java/app/Broken.java"), BROKEN);
    expect(maven()).toMatchObject({ status: 1, stdout: expect.stringMatching(/\[ERROR\] .*Broken\.java:\[3,2\d\]/) });
  });
});

describeWith("ant", "Ant", () => {
  it("builds with fork, and fails on an error", () => {
    const cwd = tempFolder({ "build.xml": BUILD_XML, "src/app/Main.java": MAIN });
    // On the system's own JDK: Ant before 1.10.15 does not start on JDK 25.
    const ant = () => runProgram(toolPath("ant"), [], { cwd, env: { JAVA_HOME: undefined } });
    expect(ant().stdout).toContain("BUILD SUCCESSFUL");
    expect(listFiles(cwd, ".class")).toEqual(["out/app/Main.class"]);
    writeFile(join(cwd, "src/app/Broken.java"), BROKEN);
    expect(ant()).toMatchObject({ status: 1, stdout: expect.stringContaining("Broken.java:3: error") });
  });
});
