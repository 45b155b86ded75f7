// Parses text on its own, with no checker.

import { finishDiagnostics } from "../../src/diagnostics/finish.ts";
import { Log } from "../../src/diagnostics/log.ts";
import type { Settings } from "../../src/model/context.ts";
import { NameTable, parseUnit } from "../../src/syntax/parser.ts";
import type { Expression, VariableDeclaration } from "../../src/syntax/tree.ts";
import { SourceFile } from "../../src/text/source-file.ts";

export function parse(text: string, { source = 25, defer = false } = {}) {
  const file = new SourceFile("Test.java", text);
  const context = { log: new Log(new Set()), names: new NameTable(), settings: { source } as Settings };
  const unit = parseUnit(file, context, defer);
  const { diagnostics } = finishDiagnostics(context.log);
  return {
    unit,
    context,
    keys: diagnostics.map(({ key }) => key),
    positions: diagnostics.map(({ span }) => span?.pos),
  };
}

export const FIELD = "class T { Object o = ";

export function parseExpression(text: string): Expression {
  const { unit, keys } = parse(`${FIELD}${text}; }`);
  if (keys.length > 0) throw new Error(`${text}: ${keys}`);
  return (unit.classes[0].members[0] as VariableDeclaration).initializer as Expression;
}
