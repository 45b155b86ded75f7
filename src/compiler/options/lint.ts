// The `-Xlint` categories, and which of them a command line turns on.

export const LINT_CATEGORIES: readonly string[] = (
  "auxiliaryclass cast classfile dangling-doc-comments dep-ann deprecation divzero empty exports fallthrough finally " +
  "identity incubating lossy-conversions missing-explicit-ctor module opens options output-file-clash overloads " +
  "overrides path preview processing rawtypes removal requires-automatic requires-transitive-automatic restricted " +
  "serial static strictfp synchronization text-blocks this-escape try unchecked varargs"
).split(" ");

function defaultCategories(source: number, enablePreview: boolean): string[] {
  const always = ["identity", "incubating", "module", "opens", "options", "removal", "requires-transitive-automatic"];
  if (source >= 9) always.push("dep-ann");
  if (source >= 17) always.push("strictfp");
  if (!enablePreview) always.push("preview");
  return always;
}

/** `keys` are the items of all `-Xlint:` options. Their order does not matter: `-key` always wins. */
export function enabledLint(keys: readonly string[], source: number, enablePreview: boolean): string[] {
  const named = keys.map((key: string): string => key.replace("synchronization", "identity"));
  const defaults = named.includes("none") ? [] : defaultCategories(source, enablePreview);
  const isOn = (category: string): boolean =>
    (named.includes("all") || named.includes(category) || defaults.includes(category)) &&
    !named.includes(`-${category}`);
  return LINT_CATEGORIES.filter(isOn);
}
