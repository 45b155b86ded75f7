// Characters and strings as Java literals.

const ESCAPES: Readonly<Record<string, string | undefined>> = {
  "\b": "\\b",
  "\t": "\\t",
  "\n": "\\n",
  "\f": "\\f",
  "\r": "\\r",
  '"': '\\"',
  "'": "\\'",
  "\\": "\\\\",
};

/** One UTF-16 unit as an escape sequence. */
export function escapeChar(char: string): string {
  return ESCAPES[char] ?? `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** A string literal in printable ASCII. */
export function quoteString(text: string): string {
  return `"${text.replace(/[^ !#-[\]-~]/g, escapeChar)}"`;
}
