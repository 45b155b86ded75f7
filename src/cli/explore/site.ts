// What the explorer's page, its build and its server agree on.

/** The editor sets its styles from script, hence the one exception. */
export const CONTENT_SECURITY_POLICY: string = [
  "default-src 'none'",
  "script-src 'self'",
  "worker-src 'self'",
  "connect-src 'self'",
  "img-src 'self' data:",
  "style-src 'self' 'unsafe-inline'",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

/** The worker that runs programs. Its JIT makes functions from text, which nothing else may do. */
export const RUNNER: string = "runner.js";
export const RUNNER_POLICY: string = "default-src 'none'; script-src 'self' 'unsafe-eval'; connect-src 'self'";

export const OPENED_LIST: string = "opened.json";

/** The files named on the command line. The one at index `i` is served as `opened/i`. */
export interface OpenedFiles {
  /** Changes when one of them does. */
  readonly stamp: string;
  readonly names: readonly string[];
}

export const NO_OPENED_FILES: OpenedFiles = { stamp: "", names: [] };
