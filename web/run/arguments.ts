// The program's arguments, from the text of their field.

/** As a shell splits them: `a "b c" ''` are three. */
export function splitArguments(text: string): string[] {
  const words = text.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? [];
  return words.map((word: string): string => word.replace(/"([^"]*)"|'([^']*)'/g, "$1$2"));
}
