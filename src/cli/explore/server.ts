// The explorer's server. It answers from a fixed table of routes, so no part of a request ever becomes a path.

import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import { basename, extname, join, relative, resolve, sep } from "node:path";
import { findPackFolder } from "../../node/vm/find-library.ts";
import { CONTENT_SECURITY_POLICY, OPENED_LIST, type OpenedFiles, RUNNER, RUNNER_POLICY } from "./site.ts";

const PLAIN_TEXT: string = "text/plain; charset=utf-8";
const BINARY: string = "application/octet-stream";
const TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".json": "application/json",
  ".svg": "image/svg+xml",
  ".txt": PLAIN_TEXT,
};

/** Any other name is another site's, which has pointed its DNS at this machine. */
const LOOPBACK_HOST: RegExp = /^(?:localhost|127\.0\.0\.1|\[::1\])(?::\d+)?$/i;

interface Route {
  readonly type: string;
  read(): Uint8Array | string;
}

/** The file name alone, unless two files share it. */
function shownName(path: string, paths: readonly string[]): string {
  const isShared = paths.some((other: string): boolean => other !== path && basename(other) === basename(path));
  if (!isShared) return basename(path);
  const folders = relative(resolve(), path).split(sep);
  return folders.filter((name: string): boolean => name !== "..").join("/");
}

function listOpened(paths: readonly string[]): OpenedFiles {
  const versions = paths.map((path: string): string => `${path} ${statSync(path, { throwIfNoEntry: false })?.mtimeMs}`);
  return {
    stamp: createHash("sha256").update(versions.join("\n")).digest("hex"),
    names: paths.map((path: string): string => shownName(path, paths)),
  };
}

function routesFor(folder: string, opened: readonly string[]): Map<string, Route> {
  const routes = new Map<string, Route>();
  const serve = (route: string, path: string, type: string): void =>
    void routes.set(route, { type, read: (): Uint8Array => readFileSync(path) });
  for (const name of readdirSync(folder)) serve(`/${name}`, join(folder, name), TYPES[extname(name)] ?? BINARY);
  // The package holds the class library once, so it is served from wherever the VM finds it.
  routes.delete("/runtime");
  const pack = findPackFolder();
  if (pack !== null) for (const name of readdirSync(pack)) serve(`/runtime/${name}`, join(pack, name), BINARY);
  serve("/", join(folder, "index.html"), TYPES[".html"]);
  for (const [index, path] of opened.entries()) serve(`/opened/${index}`, path, BINARY);
  routes.set(`/${OPENED_LIST}`, { type: TYPES[".json"], read: (): string => JSON.stringify(listOpened(opened)) });
  return routes;
}

function answer(routes: ReadonlyMap<string, Route>, request: IncomingMessage, response: ServerResponse): void {
  const path = (request.url ?? "").replace(/\?.*/, "");
  const send = (status: number, type: string, body: Uint8Array | string): void => {
    response.writeHead(status, {
      "Content-Type": type,
      "Content-Security-Policy": `${path === `/${RUNNER}` ? RUNNER_POLICY : CONTENT_SECURITY_POLICY}; frame-ancestors 'none'`,
      "X-Content-Type-Options": "nosniff",
      "Cross-Origin-Resource-Policy": "same-origin",
      "Cache-Control": "no-cache",
      Allow: "GET, HEAD",
    });
    response.end(body);
  };
  const route = routes.get(path);
  if (!LOOPBACK_HOST.test(request.headers.host ?? "")) send(403, PLAIN_TEXT, "Use localhost or 127.0.0.1.\n");
  else if (request.method !== "GET" && request.method !== "HEAD") send(405, PLAIN_TEXT, "Only GET is served.\n");
  else if (route === undefined) send(404, PLAIN_TEXT, "There is no such file.\n");
  else {
    try {
      send(200, route.type, route.read());
    } catch {
      send(404, PLAIN_TEXT, "The file can no longer be read.\n");
    }
  }
}

/** Serves the page in `folder` and the `opened` files on loopback. Port 0 means any free one. */
export function serveExplorer(folder: string, opened: readonly string[], port: number): Promise<Server> {
  const routes = routesFor(folder, [...new Set(opened.map((path: string): string => resolve(path)))]);
  const server = createServer((request: IncomingMessage, response: ServerResponse): void =>
    answer(routes, request, response),
  );
  return new Promise((done: (server: Server) => void, fail: (error: Error) => void): void => {
    server.once("error", fail).listen(port, "127.0.0.1", (): void => done(server));
  });
}

export function urlOf(server: Server): string {
  const address = server.address();
  return `http://127.0.0.1:${typeof address === "object" ? address?.port : address}/`;
}
