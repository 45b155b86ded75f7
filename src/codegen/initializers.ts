// Gathers field initializers and initializer blocks into the code of constructors and of `<clinit>` (JLS 12.4.2, 12.5).

import { nameIn } from "../lower/shared/queries.ts";
import { erasure } from "../model/erasure.ts";
import { Flag } from "../model/flags.ts";
import { type ClassSymbol, MethodSymbol, SymbolKind } from "../model/symbols.ts";
import { MethodType, NO_TYPES, VOID } from "../model/types.ts";
import {
  Assignment,
  Block,
  type ClassDeclaration,
  type Expression,
  ExpressionStatement,
  Identifier,
  Kind,
  MethodDeclaration,
  Modifiers,
  NO_NODES,
  type Statement,
  type VariableDeclaration,
} from "../syntax/tree.ts";
import { nameClassesOfConstant } from "./constants.ts";
import { type ClassEmitter, variableOf } from "./emitter.ts";
import { endPosition } from "./statements.ts";

export interface Initializers {
  readonly instance: readonly Statement[];
  /** Null if the class needs no `<clinit>`. */
  readonly classInitializer: MethodDeclaration | null;
}

export function gatherInitializers(owner: ClassEmitter, tree: ClassDeclaration, symbol: ClassSymbol): Initializers {
  const instance: Statement[] = [];
  const statics: Statement[] = [];
  for (const member of tree.members) {
    if (member.kind === Kind.Initializer) (member.isStatic ? statics : instance).push(member.body);
    if (member.kind !== Kind.VariableDeclaration) continue;
    const field = variableOf(member);
    const value = member.initializer;
    owner.checkDimensions(member, field.type);
    if (value === null) continue;
    if ((field.flags & Flag.Static) === 0) instance.push(assignmentOf(owner, member, value, startOf(member)));
    else if (field.constant === null) statics.push(assignmentOf(owner, member, value, member.pos));
    else {
      owner.checkString(value, field.constant);
      nameClassesOfConstant(owner.pool, value);
    }
  }
  return { instance, classInitializer: statics.length === 0 ? null : classInitializerOf(symbol, statics) };
}

/** `Map` / `.Entry e = null;` gets the line of the last dot; with `java.util.Map.Entry` it gets that of the start. */
function startOf({ start, typeTree }: VariableDeclaration): number {
  const name = nameIn(typeTree);
  let first = name;
  while (first.kind === Kind.FieldAccess) first = nameIn(first.receiver);
  const isNested = first !== name && first.kind === Kind.Identifier && first.symbol?.kind === SymbolKind.Class;
  return start === typeTree.start && isNested ? name.pos : start;
}

/** An instance field gets the line of its first modifier, and a static one that of its name. */
function assignmentOf(
  owner: ClassEmitter,
  declaration: VariableDeclaration,
  value: Expression,
  pos: number,
): Statement {
  owner.quirks.defaultReturnPosition = pos;
  const field = variableOf(declaration);
  const target = new Identifier(pos, field.name);
  target.symbol = field;
  target.type = erasure(field.type);
  const assignment = new Assignment(pos, target, value);
  assignment.type = target.type;
  const statement = new ExpressionStatement(pos, assignment);
  statement.end = declaration.end;
  return statement;
}

function classInitializerOf(owner: ClassSymbol, statements: readonly Statement[]): MethodDeclaration {
  const { pos } = statements[0];
  const flags = Flag.Static | (owner.flags & Flag.Strict);
  const body = new Block(pos, statements);
  body.end = endPosition(statements[statements.length - 1]) + 1;
  const modifiers = new Modifiers(pos, flags, NO_NODES);
  const tree = new MethodDeclaration(pos, modifiers, NO_NODES, null, "<clinit>", NO_NODES, NO_NODES, body);
  tree.symbol = new MethodSymbol(flags, tree.name, new MethodType(NO_TYPES, NO_TYPES, VOID, NO_TYPES), owner);
  return tree;
}
