// The identifiers in a source file, without parsing it.

import { Log } from "../../diagnostics/log.ts";
import type { Settings } from "../../model/context.ts";
import { NameTable } from "../../syntax/scanner/name-table.ts";
import { Scanner } from "../../syntax/scanner/scanner.ts";
import { isNameToken, Token } from "../../syntax/scanner/tokens.ts";
import type { SourceFile } from "../../text/source-file.ts";

export function identifiersOf(file: SourceFile, settings: Settings, names: NameTable = new NameTable()): Set<string> {
  const scanner = new Scanner({ log: new Log(new Set()), settings, names }, file, 0);
  const identifiers = new Set<string>();
  for (let token = scanner.scan(); token !== Token.End; token = scanner.scan()) {
    if (isNameToken(token)) identifiers.add(scanner.textValue);
  }
  return identifiers;
}

/** An escape, or a character that Java ignores, can stand inside a name. */
const MAY_DISGUISE: RegExp = /\\u|[^\t\n\r -~]/;

/** Whether one of `wanted` is an identifier in the file. Most files need not be scanned for that. */
export function hasIdentifier(
  file: SourceFile,
  wanted: readonly string[],
  settings: Settings,
  names: NameTable,
): boolean {
  const { text } = file;
  if (!wanted.some((name: string): boolean => text.includes(name)) && !MAY_DISGUISE.test(text)) return false;
  const identifiers = identifiersOf(file, settings, names);
  return wanted.some((name: string): boolean => identifiers.has(name));
}

/** The name in the file's package declaration, or "" if it has none. */
export function packageOf(file: SourceFile, settings: Settings, names: NameTable): string {
  const scanner = new Scanner({ log: new Log(new Set()), settings, names }, file, 0);
  // Only annotations can come before it, and a brace or semicolon outside their parentheses shows that none will.
  for (let token = scanner.scan(), depth = 0; token !== Token.Package; token = scanner.scan()) {
    if (token === Token.End || (depth === 0 && (token === Token.LeftBrace || token === Token.Semicolon))) return "";
    if (token === Token.LeftParen) depth++;
    else if (token === Token.RightParen) depth--;
  }
  const parts: string[] = [];
  while (isNameToken(scanner.scan())) {
    parts.push(scanner.textValue);
    if (scanner.scan() !== Token.Dot) break;
  }
  return parts.join(".");
}
