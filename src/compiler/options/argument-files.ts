// Splits the text of an `@argfile` or of JDK_JAVAC_OPTIONS into arguments, by the rules of the javac manual.

const WHITESPACE: string = " \t\f\r\n";
const ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", f: "\f" };

function isLineEnd(char: string): boolean {
  return char === "\n" || char === "\r";
}

/** Quotes group, `#` opens a comment between arguments, and a backslash escapes only inside quotes. */
export function splitArgumentFile(text: string): string[] {
  const args: string[] = [];
  let at = 0;
  while (at < text.length) {
    if (WHITESPACE.includes(text[at]) || text[at] === "\x1a") at++;
    else if (text[at] === "#") while (at < text.length && !isLineEnd(text[at])) at++;
    else at = readArgument(text, at, args);
  }
  return args;
}

function readArgument(text: string, start: number, args: string[]): number {
  let argument = "";
  let quote = "";
  let at = start;
  // Plain runs are sliced, not built by the character: a build tool's list of files can be megabytes long.
  let run = start;
  for (; at < text.length; at++) {
    const char = text[at];
    // The end of a line also ends an open quote.
    if (isLineEnd(char) || (quote === "" && (WHITESPACE.includes(char) || char === "\x1a"))) break;
    if (char === quote || (quote === "" && (char === '"' || char === "'"))) {
      argument += text.slice(run, at);
      run = at + 1;
      quote = quote === "" ? char : "";
    } else if (char === "\\" && quote !== "" && at + 1 < text.length) {
      argument += text.slice(run, at);
      const escaped = text[++at];
      if (isLineEnd(escaped)) while (at + 1 < text.length && WHITESPACE.includes(text[at + 1])) at++;
      else argument += ESCAPES[escaped] ?? escaped;
      run = at + 1;
    }
  }
  args.push(argument + text.slice(run, at));
  return at;
}

/** The variable has quotes but no escapes or comments. Returns null if a quote is left open. */
export function splitOptionsVariable(text: string): string[] | null {
  const argument = /(?:"[^"]*"|'[^']*'|[^\s"'])+/g;
  if (text.replace(argument, "").trim() !== "") return null;
  return (text.match(argument) ?? []).map((found: string): string => found.replace(/"([^"]*)"|'([^']*)'/g, "$1$2"));
}
