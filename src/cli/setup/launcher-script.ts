// The small program that a build tool forks in place of javac.

import { relative, sep } from "node:path";
import { packageFile } from "../../node/package-files.ts";
import { MARK, type OwnFile } from "./changes.ts";

function shellQuoted(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

/**
 * `path` is relative to the project. The script can be committed: on another machine it finds cortado in the project
 * or on `PATH`, and where there is none, javac.
 */
export function launcherScript(path: string): OwnFile {
  const entry = packageFile("bin/cortado-javac.cjs");
  const inProject = relative(".", entry);
  const root = `"$(dirname "$0")"/${"../".repeat(path.split("/").length - 1)}`;
  const ours = inProject.startsWith(`..${sep}`) ? shellQuoted(entry) : root + shellQuoted(inProject);
  const text = `#!/bin/sh
# ${MARK}: compiles with cortado, or with javac on a machine that lacks it.
export CORTADO_SERVER="\${CORTADO_SERVER:-1}"
# Node would read these certificates at each start, and the compiler uses no network.
unset NODE_EXTRA_CA_CERTS
cortado=${ours}
node=${shellQuoted(process.execPath)}
[ -x "$node" ] || node=$(command -v node)
[ -n "$node" ] && [ -f "$cortado" ] && exec "$node" "$cortado" "$@"
command -v cortado-javac >/dev/null && exec cortado-javac "$@"
echo "[cortado] Note: javac compiles this, because cortado is not installed." >&2
exec "\${JAVA_HOME:+$JAVA_HOME/bin/}javac" "$@"
`;
  return { path, text, isProgram: true };
}

/** The same for Windows. */
export function launcherBatchFile(path: string): OwnFile {
  const quoted = (text: string): string => `"${text.replaceAll("%", "%%")}"`;
  const command = `${quoted(process.execPath)} ${quoted(packageFile("bin/cortado-javac.cjs"))}`;
  return { path, text: `@rem ${MARK}\r\n@${command} %*\r\n` };
}
