// Annotation processing gives the files, messages and exit status that it gives under javac.

import { join } from "node:path";
import { beforeEach, expect, it } from "vitest";
import { argumentsOf, outcomeOf } from "../../scripts/processing/projects.ts";
import { cortado } from "../support/cli.ts";
import { listFiles, PROJECT_ROOT, tempFolder } from "../support/files.ts";
import { describeWith, toolPath } from "../support/tools.ts";
import { compileProcessors, SOURCES } from "./support.ts";

function expectSameAsJavac(args: string[], status = 0) {
  const javac = [join(toolPath("jdk"), "bin", "javac"), "-J-XX:TieredStopAtLevel=1", "-J-XX:+UseSerialGC"];
  const ours = [process.execPath, join(PROJECT_ROOT, "bin", "cortado-javac.cjs")];
  const expected = outcomeOf([...javac, ...args], tempFolder());
  expect(expected.get("(status)")).toBe(String(status));
  expect(outcomeOf([...ours, ...args], tempFolder(), { JAVA_HOME: toolPath("jdk") })).toEqual(expected);
}

function sourcesIn(folder: string) {
  return listFiles(folder, ".java").map((file) => join(folder, file));
}

describeWith("jdk", "our own processors", () => {
  let processors = "";
  beforeEach(() => {
    processors = compileProcessors();
  });
  const model = join(PROJECT_ROOT, "test/processing/model");
  const dump = () => ["-proc:only", "-processorpath", processors, "-processor", "Dump"];

  it("see the same model in source, with names that are not resolved", () => {
    expectSameAsJavac([...dump(), ...sourcesIn(model)], 1);
  });

  it("see the same model in class files", () => {
    const classes = tempFolder();
    expect(cortado(["javac", "-g", "-d", classes, ...sourcesIn(join(model, "p"))]).status).toBe(0);
    expectSameAsJavac([...dump(), "-cp", classes, "p.Shapes", "p.Sub", "p.Marks", "java.util.Map"]);
  });

  it.each([
    ["rounds", ["-Ado=twins,index,fields", "-XprintRounds", "-XprintProcessorInfo"], 0],
    ["places of messages", ["-Ado=twins,messages"], 0],
    ["-nowarn", ["-Ado=twins,messages", "-nowarn"], 0],
    ["-Werror", ["-Ado=twins,late", "-Werror"], 1],
    ["an error, beside a name that is never generated", ["-Ado=fail"], 1],
    ["the filer's refusals", ["-Ado=twins,filer", "-proc:only", "-Xlint:processing", "-Aother"], 0],
    ["a generated file that is read from disk", ["-Ado=twins,walk"], 0],
  ])("agree on %s", (_, args, status) => {
    expectSameAsJavac(["-processorpath", processors, ...args, ...sourcesIn(tempFolder(SOURCES))], status);
  });

  it("agree in a module", () => {
    const folder = tempFolder({ ...SOURCES, "src/module-info.java": "module m { exports p; uses Runnable; }" });
    const options = ["-processorpath", processors, "-sourcepath", join(folder, "src")];
    expectSameAsJavac([...options, "-Ado=twins,index", ...sourcesIn(folder)]);
    expectSameAsJavac(["-Xprint", ...sourcesIn(folder).filter((path) => !path.endsWith("User.java"))]);
  });
});

describeWith(["jdk", "maven"], "published processors", () => {
  it.each(["mapstruct", "autovalue", "dagger", "jmh", "hibernate", "picocli", "log4j"])("%s", (name) => {
    expectSameAsJavac(argumentsOf(name));
  });
});
