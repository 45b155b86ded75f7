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
