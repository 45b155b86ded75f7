// Parses lambda expressions (JLS 15.27).

import { fragment } from "../../diagnostics/diagnostic.ts";
import type { Name } from "../../text/source-file.ts";
import { Feature } from "../features.ts";
import { Token } from "../scanner/tokens.ts";
import { InferredTypeTree, Kind, Lambda, VariableDeclaration } from "../tree.ts";
import { parseExpression } from "./expressions.ts";
import { noModifiers } from "./modifiers.ts";
import type { Parser } from "./parser-state.ts";
import { parseBlock } from "./statements.ts";
import { restrictedWordIn } from "./types.ts";
import { ParameterOf, parseParameters } from "./variables.ts";

export function implicitParameter(p: Parser, start: number, name: Name): VariableDeclaration {
  return p.finish(
    new VariableDeclaration(start, noModifiers(start), new InferredTypeTree(start, false), name, null),
    start,
  );
}

export function parseLambdaAfterName(p: Parser, start: number, name: Name): Lambda {
  return finishLambda(p, start, [implicitParameter(p, start, name)]);
}

/** Starts at the opening parenthesis. */
export function parseLambda(p: Parser, isExplicit: boolean): Lambda {
  const start = p.start;
  if (isExplicit) {
    const parameters = parseParameters(p, ParameterOf.Lambda);
    checkParameterStyles(p, start, parameters);
    return finishLambda(p, start, parameters);
  }
  const parameters: VariableDeclaration[] = [];
  p.next();
  do parameters.push(implicitParameter(p, p.start, p.variableName()));
  while (p.take(Token.Comma));
  p.expect(Token.RightParen);
  return finishLambda(p, start, parameters);
}

type Style = "implicit" | "explicit" | "var";

/** All parameters must be declared in the same way. Those with `var` get an inferred type. */
function checkParameterStyles(p: Parser, start: number, parameters: readonly VariableDeclaration[]): void {
  let first: Style | null = null;
  for (const parameter of parameters) {
    const type = parameter.typeTree;
    const word = restrictedWordIn(p, type);
    const style: Style = word !== null ? "var" : type.kind === Kind.InferredTypeTree ? "implicit" : "explicit";
    if (word !== null) {
      if (word !== type) p.log.error(parameter, "restricted.type.not.allowed.array", word.name);
      else if (word.name !== "var") p.log.error(word, "restricted.type.not.allowed.here", word.name);
      p.require(Feature.VarLambdaParameters, parameter.pos);
      parameter.typeTree = new InferredTypeTree(word.pos, true);
      parameter.typeTree.end = word.end;
    }
    first ??= style;
    if (style === first) continue;
    const other = style === "var" ? first : first === "var" ? style : null;
    const mixture =
      other === null ? "implicit.and.explicit" : other === "implicit" ? "var.and.implicit" : "var.and.explicit";
    const span = { pos: start, start, end: p.previousEnd };
    p.log.error(span, "invalid.lambda.parameter.declaration", fragment(`${mixture}.not.allowed`));
    return;
  }
}

function finishLambda(p: Parser, start: number, parameters: readonly VariableDeclaration[]): Lambda {
  p.expect(Token.Arrow);
  const body = p.token === Token.LeftBrace ? parseBlock(p) : parseExpression(p);
  return p.finish(new Lambda(start, parameters, body), start);
}
