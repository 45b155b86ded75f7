// A compile server that belongs to one script, and ends with it.

import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import type { ServerStatus } from "../../src/cli/server/protocol.ts";

const CORTADO: string = resolve("bin/cortado.cjs");

/** Every process that `work` starts uses it. */
export async function withOwnServer(work: () => void | Promise<void>): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "cortado-"));
  process.env.CORTADO_SERVER_DIR = folder;
  try {
    await work();
  } finally {
    execFileSync(process.execPath, [CORTADO, "server", "stop"]);
    delete process.env.CORTADO_SERVER_DIR;
    rmSync(folder, { recursive: true, force: true });
  }
}

export function serverStatus(): ServerStatus | undefined {
  return JSON.parse(spawnSync(process.execPath, [CORTADO, "server", "status", "--json"], { encoding: "utf8" }).stdout)
    .servers[0];
}
