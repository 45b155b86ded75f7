// Prints statements (JLS 14). The body of a loop or `if` always gets braces, so no `else` can dangle.

import {
  type Block,
  type Case,
  type CaseLabel,
  type Expression,
  type For,
  type If,
  isPattern,
  Kind,
  type Node,
  type Statement,
  type Switch,
  skipParentheses,
  type Try,
  type VariableDeclaration,
} from "../tree.ts";
import { walkTree } from "../walk.ts";
import { printClass, printDeclarator, printVariable } from "./declarations.ts";
import { printExpression, printPattern } from "./expressions.ts";
import { Precedence } from "./precedence.ts";
import type { Printer } from "./printer.ts";

export function printStatements(out: Printer, statements: readonly Statement[]): void {
  for (const statement of statements) {
    const isImplicit =
      statement.kind === Kind.ExpressionStatement &&
      statement.expression.kind === Kind.ConstructorCall &&
      statement.expression.isImplicit;
    if (!isImplicit) out.lines(statement, printStatement);
  }
}

export function printBlock(out: Printer, block: Block, hangs: boolean = false): void {
  if (block.statements.length === 0 && out.options.comments?.get(block)?.inside === undefined) {
    out.write("{}");
    return;
  }
  out.openBrace(block, hangs);
  printStatements(out, block.statements);
  out.closeBrace();
}

function printBody(out: Printer, body: Statement): void {
  if (body.kind === Kind.Block) {
    printBlock(out, body);
    return;
  }
  out.openBrace(body);
  if (body.kind !== Kind.Empty) out.lines(body, printStatement);
  out.closeBrace();
}

function printHead(out: Printer, keyword: string, expression: Expression): void {
  out.write(`${keyword} (`);
  printExpression(out, skipParentheses(expression));
  out.write(")");
}

function printIf(out: Printer, first: If): void {
  for (let tree = first; ; ) {
    printHead(out, "if", tree.condition);
    out.write(" ");
    printBody(out, tree.whenTrue);
    const rest = tree.whenFalse;
    if (rest === null) return;
    out.write(" else ");
    if (rest.kind !== Kind.If || out.options.comments?.has(rest)) {
      printBody(out, rest);
      return;
    }
    tree = rest;
  }
}

function printForPart(out: Printer, statement: Statement, isFirst: boolean): void {
  if (!isFirst) out.write(", ");
  if (statement.kind === Kind.ExpressionStatement) printExpression(out, statement.expression);
  else if (statement.kind !== Kind.VariableDeclaration) printStatement(out, statement);
  else if (isFirst) printVariable(out, statement);
  else printDeclarator(out, statement);
}

function printFor(out: Printer, tree: For): void {
  out.write("for (");
  for (let i = 0; i < tree.initializers.length; i++) printForPart(out, tree.initializers[i], i === 0);
  out.write(tree.condition === null ? ";" : "; ");
  if (tree.condition !== null) printExpression(out, tree.condition);
  out.write(tree.updates.length === 0 ? ";" : "; ");
  out.allowBreak();
  for (let i = 0; i < tree.updates.length; i++) printForPart(out, tree.updates[i], i === 0);
  out.write(") ");
  printBody(out, tree.body);
}

function printLabel(out: Printer, label: CaseLabel): void {
  if (label.kind === Kind.DefaultLabel) out.write("default");
  else if (isPattern(label)) printPattern(out, label);
  else printExpression(out, label, Precedence.Conditional);
}

/** After such a call in a guard, javac takes a name before the arrow for the parameter of a lambda. */
function hasTypeArguments(guard: Node): boolean {
  let isFound = false;
  walkTree(guard, (node: Node): boolean => {
    isFound ||= node.kind === Kind.Call && node.typeArguments.length > 0;
    return !isFound;
  });
  return isFound;
}

function printCase(out: Printer, tree: Case): void {
  if (tree.labels[0]?.kind !== Kind.DefaultLabel) out.write("case ");
  out.list(tree.labels, printLabel);
  if (tree.guard !== null) {
    out.write(" when ");
    printExpression(
      out,
      tree.guard,
      tree.isArrow && hasTypeArguments(tree.guard) ? Precedence.Primary : Precedence.Conditional,
    );
  }
  out.write(tree.isArrow ? " -> " : ":");
  const only = tree.statements.length === 1 ? tree.statements[0] : null;
  if (!tree.isArrow) {
    if (only?.kind !== Kind.Block) return;
    out.write(" ");
    printBlock(out, only);
  } else if (only?.kind === Kind.Yield) {
    printExpression(out, only.value);
    out.write(";");
  } else if (only?.kind === Kind.ExpressionStatement || only?.kind === Kind.Throw || only?.kind === Kind.Block) {
    printStatement(out, only);
  } else {
    out.openBrace(tree);
    printStatements(out, tree.statements);
    out.closeBrace();
  }
}

export function printSwitch(out: Printer, tree: Switch): void {
  printHead(out, "switch", tree.selector);
  out.write(" ");
  out.openBrace(tree, tree.kind === Kind.SwitchExpression);
  for (const group of tree.cases) {
    out.lines(group, printCase);
    if (group.isArrow || (group.statements.length === 1 && group.statements[0].kind === Kind.Block)) continue;
    out.indent();
    printStatements(out, group.statements);
    out.outdent();
  }
  out.closeBrace();
}

function printResource(out: Printer, resource: VariableDeclaration | Expression): void {
  if (resource.kind === Kind.VariableDeclaration) printVariable(out, resource);
  else printExpression(out, resource);
}

function printTry(out: Printer, tree: Try): void {
  out.write("try ");
  if (tree.resources.length > 0) {
    out.write("(");
    out.list(tree.resources, printResource, "; ");
    out.write(") ");
  }
  printBlock(out, tree.body);
  for (const clause of tree.catches) {
    out.write(" catch (");
    printVariable(out, clause.parameter);
    out.write(") ");
    printBlock(out, clause.body);
  }
  if (tree.finalizer === null) return;
  out.write(" finally ");
  printBlock(out, tree.finalizer);
}

function printSimple(out: Printer, keyword: string, value: Expression | null): void {
  out.write(keyword);
  if (value !== null) printExpression(out, value);
  out.write(";");
}

export function printStatement(out: Printer, tree: Statement): void {
  switch (tree.kind) {
    case Kind.Block:
      printBlock(out, tree);
      break;
    case Kind.Empty:
      out.write(";");
      break;
    case Kind.ExpressionStatement:
      printSimple(out, "", tree.expression);
      break;
    case Kind.If:
      printIf(out, tree);
      break;
    case Kind.While:
      printHead(out, "while", tree.condition);
      out.write(" ");
      printBody(out, tree.body);
      break;
    case Kind.Do:
      out.write("do ");
      printBody(out, tree.body);
      printHead(out, " while", tree.condition);
      out.write(";");
      break;
    case Kind.For:
      printFor(out, tree);
      break;
    case Kind.ForEach:
      out.write("for (");
      printVariable(out, tree.variable);
      out.write(" : ");
      printExpression(out, tree.iterable);
      out.write(") ");
      printBody(out, tree.body);
      break;
    case Kind.Labeled:
      out.name(tree.label);
      out.write(": ");
      printStatement(out, tree.body);
      break;
    case Kind.SwitchStatement:
      printSwitch(out, tree);
      break;
    case Kind.Break:
    case Kind.Continue:
      out.write(tree.kind === Kind.Break ? "break" : "continue");
      if (tree.label !== null) {
        out.write(" ");
        out.name(tree.label);
      }
      out.write(";");
      break;
    case Kind.Yield:
      printSimple(out, "yield ", tree.value);
      break;
    case Kind.Return:
      printSimple(out, tree.value === null ? "return" : "return ", tree.value);
      break;
    case Kind.Throw:
      printSimple(out, "throw ", tree.exception);
      break;
    case Kind.Try:
      printTry(out, tree);
      break;
    case Kind.Synchronized:
      printHead(out, "synchronized", tree.lock);
      out.write(" ");
      printBlock(out, tree.body);
      break;
    case Kind.Assert:
      out.write("assert ");
      printExpression(out, tree.condition, Precedence.Conditional);
      printSimple(out, tree.detail === null ? "" : " : ", tree.detail);
      break;
    case Kind.VariableDeclaration:
      printVariable(out, tree);
      out.write(";");
      break;
    case Kind.ClassDeclaration:
      printClass(out, tree);
      break;
  }
}
