// What `cortado explain KEY` shows: the rule behind a diagnostic, and an example. The build makes the data from the
// catalogue in examples/diagnostics, and writes it to dist/diagnostics.json.

export interface Explanation {
  /** Such as `compiler.err.expected`. */
  readonly key: string;
  /** With `{0}`, `{1}`… for its arguments. */
  readonly message: string | null;
  readonly rule: string;
  /** The section of the JLS, if it has one. */
  readonly jls: string | null;
  readonly options: readonly string[];
  /** The example's sources by path, without the lines that declare the above. */
  readonly files: Readonly<Record<string, string>>;
}

/** The key may lack its prefix; an error and a warning may then both match. */
export function findExplanations(all: readonly Explanation[], key: string): Explanation[] {
  const spellings = [key, `compiler.${key}`, `compiler.err.${key}`, `compiler.warn.${key}`];
  return all.filter((explanation: Explanation): boolean => spellings.includes(explanation.key));
}

/** The keys that share the most words with one that was not found. */
export function similarKeys(all: readonly Explanation[], key: string, limit = 5): string[] {
  const words = key.replace(/^compiler\.(err|warn)\./, "").split(/\W+/);
  const score = (candidate: string): number =>
    words.filter((word: string): boolean => word !== "" && candidate.includes(word, "compiler.".length)).length;
  return all
    .map((explanation: Explanation): string => explanation.key)
    .filter((candidate: string): boolean => score(candidate) > 0)
    .sort((a: string, b: string): number => score(b) - score(a) || a.length - b.length)
    .slice(0, limit);
}

export function formatExplanation({ key, rule, jls, options, files }: Explanation): string {
  const lines = [key, "", rule];
  if (jls !== null) lines.push(`See the Java Language Specification, section ${jls}.`);
  lines.push("", options.length === 0 ? "Example:" : `Example, compiled with ${options.join(" ")}:`);
  const paths = Object.keys(files);
  for (const path of paths) {
    const text = (paths.length > 1 ? `// ${path}\n` : "") + files[path].trimEnd();
    lines.push("", text.replace(/^(?=.)/gm, "    "));
  }
  return `${lines.join("\n")}\n`;
}

/** The line after `// repeat: N` stands for N lines, in which `#` counts from 0. */
export function expanded(text: string): string {
  return text.replace(/^ *\/\/ repeat: (\d+)\r?\n(.*\r?\n)/gm, (_: string, count: string, line: string): string =>
    Array.from({ length: Number(count) }, (_: unknown, i: number): string => line.replaceAll("#", String(i))).join(""),
  );
}
