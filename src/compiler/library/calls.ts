// Checks what the library's functions are given.

export function checkCall(files: unknown, args: unknown): void {
  const isContent = (content: unknown): boolean => typeof content === "string" || ArrayBuffer.isView(content);
  const isRecord = typeof files === "object" && files !== null && !(Symbol.iterator in files);
  if (!isRecord || !Object.values(files).every(isContent)) {
    throw new TypeError("files must be an object from paths to strings or Uint8Arrays");
  }
  if (!Array.isArray(args) || !args.every((argument: unknown): boolean => typeof argument === "string")) {
    throw new TypeError("args must be an array of strings");
  }
}
