// The charset that javac's JVM would have as its default. It is UTF-8, unless `file.encoding` is set (JEP 400).

import { canBeDefaultCharset } from "../../classpath/charsets.ts";
import { splitOptionsVariable } from "./argument-files.ts";
import type { Environment } from "./options.ts";

const OPTION: string = "-Dfile.encoding=";

/** `jvmOptions` are the values of `-J`. */
export function defaultEncoding(
  jvmOptions: readonly string[],
  { host, variables = {} }: Pick<Environment, "host" | "variables">,
): string {
  const optionsIn = (name: string): string[] => splitOptionsVariable(variables[name] ?? "") ?? [];
  const named = [...optionsIn("JAVA_TOOL_OPTIONS"), ...jvmOptions, ...optionsIn("_JAVA_OPTIONS")]
    .findLast((option: string): boolean => option.startsWith(OPTION))
    ?.slice(OPTION.length);
  if (named === undefined) return "UTF-8";
  const name =
    named === "COMPAT" ? localeEncoding(variables.LC_ALL || variables.LC_CTYPE || variables.LANG || "C") : named;
  return canBeDefaultCharset(host, name) ? name : "UTF-8";
}

/** `ja_JP.eucJP@mod` names its charset. */
function localeEncoding(locale: string): string {
  return /\.([^@]+)/.exec(locale)?.[1] ?? (locale === "C" || locale === "POSIX" ? "US-ASCII" : "ISO-8859-1");
}
