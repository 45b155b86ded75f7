// One line, and an exit status, for what no command has caught.

export function describeFailure(error: unknown): { readonly message: string; readonly status: number } {
  const isSystemError = error instanceof Error && "syscall" in error;
  const detail = error instanceof Error ? (process.env.CORTADO_DEBUG ? error.stack : error.message) : String(error);
  return { message: `error: ${isSystemError ? "" : "internal failure: "}${detail}\n`, status: isSystemError ? 3 : 4 };
}
