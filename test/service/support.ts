import type { Files, Location } from "../../src/compiler/library/types.ts";
import { NodeHost } from "../../src/node/file-system.ts";
import { serviceOn } from "../../src/service/service.ts";
import type { Service } from "../../src/service/types.ts";

const host = new NodeHost();

export function open(files: Files, args: readonly string[] = []): Service {
  return serviceOn((part) => host.openPack(part), files, args);
}

/** A service on `A.java`, in which `▮` marks the position. */
export function openAt(marked: string, others: Files = {}, args: readonly string[] = []) {
  const text = marked.replace("▮", "");
  return { service: open({ "A.java": text, ...others }, args), offset: marked.indexOf("▮"), text };
}

/** Such as `3 cant.resolve`, by line. */
export async function errorsIn(service: Service, path?: string): Promise<string[]> {
  const errors = (await service.diagnostics(path)).filter(({ severity }) => severity === "error");
  return errors.map(({ key, location }) => `${location?.caret.line} ${key.replace("compiler.err.", "")}`);
}

/** The line of a location, with its text between « and ». */
export async function quote(service: Service, location: Location | null): Promise<string | null> {
  if (location === null) return null;
  const { file, start, end } = location;
  const line = (await service.source(file)).split("\n")[start.line - 1];
  return `${file}: ${`${line.slice(0, start.column - 1)}«${line.slice(start.column - 1, end.column - 1)}»${line.slice(end.column - 1)}`.trim()}`;
}
