// Fetches jars with Maven, all in one call.

import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { cacheFolder, writeFile } from "./files.ts";

/** Where `fetchJars` puts `group:artifact:version[:classifier]`. */
export function jarPath(coordinates: string): string {
  return join(cacheFolder(), "jars", `${coordinates.split(":").slice(1).join("-")}.jar`);
}

export function fetchJars(wanted: readonly string[]): void {
  const missing = [...new Set(wanted)].filter((coordinates: string): boolean => !existsSync(jarPath(coordinates)));
  if (missing.length === 0) return;
  const pom = join(cacheFolder(), "jars", "pom.xml");
  writeFile(
    pom,
    `<project><modelVersion>4.0.0</modelVersion>
<groupId>cortado</groupId><artifactId>corpus</artifactId><version>1</version>
<build><plugins><plugin><artifactId>maven-dependency-plugin</artifactId><version>3.8.1</version><configuration>
<outputDirectory>\${project.basedir}</outputDirectory>
<artifactItems>${missing.map(artifactItem).join("\n")}</artifactItems>
</configuration></plugin></plugins></build></project>`,
  );
  execFileSync("mvn", ["-q", "-B", "-f", pom, "dependency:copy"], { stdio: "inherit" });
}

/** `group:artifact:version[:classifier]` as the tags of a POM. */
export function artifactTags(coordinates: string): string {
  const tags = ["groupId", "artifactId", "version", "classifier"];
  return coordinates
    .split(":")
    .map((part: string, i: number): string => `<${tags[i]}>${part}</${tags[i]}>`)
    .join("");
}

function artifactItem(coordinates: string): string {
  return `<artifactItem>${artifactTags(coordinates)}</artifactItem>`;
}
