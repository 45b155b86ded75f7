// What a command line means on this machine: its files, its variables and its JDK.

import { delimiter } from "node:path";
import type { Environment } from "../compiler/options/options.ts";
import { NodeHost } from "./file-system.ts";
import { findJdk, jdkAt } from "./jdk.ts";

export function nodeEnvironment(): Environment {
  return {
    host: new NodeHost(),
    pathSeparator: delimiter,
    classPath: process.env.CLASSPATH || null,
    variables: process.env,
    jdk: findJdk(process.env),
    jdkAt,
  };
}
