// Message templates: the notes that sum up warnings that were not shown.

const SUBJECTS: readonly (readonly [stem: string, category: string, what: string])[] = [
  ["deprecated", "deprecation", "uses of deprecated APIs"],
  ["removal", "removal", "uses of APIs that are due to be removed"],
  ["unchecked", "unchecked", "unchecked conversions or calls"],
  ["preview", "preview", "uses of preview features"],
];

export function noteTemplate(key: string): string | undefined {
  const [stem, form, additional] = key.split(".");
  const subject = SUBJECTS.find((entry: readonly string[]): boolean => entry[0] === stem);
  if (subject === undefined) return undefined;
  if (form === "recompile") return `Compile with -Xlint:${subject[1]} to see them.`;
  return `${form === "plural" ? "Several files have" : "{0} has"} ${additional ? "more " : ""}${subject[2]}.`;
}
