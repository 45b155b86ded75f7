// Tells a JavaScript stack overflow from other errors.

/** Engines agree on no class for it: V8 and JavaScriptCore throw a RangeError, SpiderMonkey an InternalError. */
export function isStackOverflow(error: unknown): boolean {
  return error instanceof Error && /call stack size|too much recursion|stack overflow/i.test(error.message);
}
