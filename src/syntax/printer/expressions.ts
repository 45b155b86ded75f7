// Prints expressions, type trees and patterns (JLS 15, 4, 14.30).

import { CONSTRUCTOR_NAME, SymbolKind } from "../../model/symbols.ts";
import { isPrimitive, PRIMITIVES, TypeKind, Variance } from "../../model/types.ts";
import {
  type AnnotatedTypeTree,
  type Annotation,
  type Binary,
  type Call,
  type Cast,
  type Expression,
  type FieldAccess,
  type Identifier,
  isPattern,
  isPostfixOperator,
  Kind,
  type Lambda,
  type Literal,
  type New,
  type NewArray,
  type Node,
  OPERATOR_TEXT,
  type Pattern,
  skipParentheses,
  type TypeTree,
  type Unary,
  type VariableDeclaration,
} from "../tree.ts";
import { walkTree } from "../walk.ts";
import { printClassBody, printVariable, printVariableName } from "./declarations.ts";
import { CONTINUATION_LEVELS } from "./layout.ts";
import { commentText, hexadecimalText, literalText, textBlockLines } from "./lexical.ts";
import { printLowered } from "./lowered.ts";
import { isEasilyMisread, leadingSign, operatorPrecedence, Precedence, precedenceOf } from "./precedence.ts";
import type { Printer } from "./printer.ts";
import { printBlock, printSwitch } from "./statements.ts";

/** A chain of this many calls that does not fit on a line gets a line for each. */
const SHORTEST_PIPELINE: number = 3;

/** Adds parentheses if the expression binds less tightly than `least`. */
export function printExpression(out: Printer, expression: Expression, least: Precedence = Precedence.Assignment): void {
  const tree = out.options.keepParentheses ? expression : skipParentheses(expression);
  const comment = out.options.comments?.get(tree);
  if (comment?.before !== undefined) out.write(`/* ${commentText(comment.before.join(" "))} */ `);
  const start = out.begin();
  const pairs = precedenceOf(tree) >= least ? 0 : out.lineEndsWith("yield ") && hasBraces(tree) ? 2 : 1;
  if (pairs > 0) out.write("(".repeat(pairs));
  out.depth++;
  printBare(out, tree);
  out.depth--;
  if (pairs > 0) out.write(")".repeat(pairs));
  out.end(tree, start);
  if (comment?.after !== undefined) out.write(` /* ${commentText(comment.after)} */`);
}

/** javac takes `yield (n - switch (k) { case 1, 2 -> … }) * 2;` for a call, by its comma. A second pair of parentheses hides that. */
function hasBraces(tree: Expression): boolean {
  let found = false;
  walkTree(tree, ({ kind }: Node): boolean => {
    found ||= [Kind.SwitchExpression, Kind.Block, Kind.NewArray, Kind.ClassDeclaration].includes(kind);
    return !found;
  });
  return found;
}

export function printArguments(out: Printer, args: readonly Expression[]): void {
  out.write("(");
  out.depth += 2;
  if (args.length > 0) out.allowBreak();
  out.depth -= 2;
  out.list(args, printExpression);
  out.write(")");
}

export function printAnnotations(out: Printer, annotations: readonly Annotation[]): void {
  for (const annotation of annotations) {
    printExpression(out, annotation);
    out.write(" ");
  }
}

export function printPattern(out: Printer, pattern: Pattern): void {
  if (pattern.kind === Kind.TypePattern) {
    printVariable(out, pattern.variable);
  } else if (pattern.kind === Kind.RecordPattern) {
    printExpression(out, pattern.typeTree);
    out.write("(");
    out.list(pattern.components, printPattern);
    out.write(")");
  } else {
    out.write("_");
  }
}

function printTypeArguments(out: Printer, args: readonly TypeTree[]): void {
  if (args.length === 0) return;
  out.write("<");
  out.tightList(args, printExpression);
  out.write(">");
}

function printQualifier(out: Printer, qualifier: Expression | null): void {
  if (qualifier === null) return;
  printExpression(out, qualifier, Precedence.Primary);
  out.write(".");
}

function printName(out: Printer, tree: Identifier | FieldAccess): void {
  const renamed = tree.symbol?.kind === SymbolKind.Variable ? out.options.nameVariable?.(tree.symbol) : undefined;
  out.name(renamed ?? tree.name);
}

/** A chain of calls is walked in a loop, because it may be thousands long. */
function printCall(out: Printer, last: Call): void {
  const chain = [last];
  let receiver = last.receiver;
  for (; receiver?.kind === Kind.Call && !out.options.comments?.has(receiver); receiver = receiver.receiver) {
    chain.push(receiver);
  }
  const start = out.begin();
  printQualifier(out, receiver);
  for (let i = chain.length - 1; i >= 0; i--) {
    printTypeArguments(out, chain[i].typeArguments);
    out.name(chain[i].name);
    printArguments(out, chain[i].args);
    if (i === 0) break;
    out.end(chain[i], start);
    out.allowBreak(chain.length >= SHORTEST_PIPELINE ? chain : null);
    out.write(".");
  }
}

function printOperator(out: Printer, text: string): void {
  out.write(" ");
  out.allowBreak();
  out.write(`${text} `);
}

function printOperand(out: Printer, operand: Expression, operator: Precedence, least: Precedence): void {
  const isUnclear = out.options.clarifiesPrecedence && isEasilyMisread(operator, precedenceOf(operand));
  printExpression(out, operand, isUnclear ? Precedence.Primary : least);
}

function printBinary(out: Printer, last: Binary): void {
  const precedence = operatorPrecedence(last.operator);
  const chain = [last];
  let first = last.left;
  for (; first.kind === Kind.Binary && precedenceOf(first) === precedence; first = first.left) {
    if (out.options.comments?.has(first)) break;
    chain.push(first);
  }
  const start = out.begin();
  printOperand(out, first, precedence, precedence);
  for (let i = chain.length - 1; i >= 0; i--) {
    printOperator(out, OPERATOR_TEXT[chain[i].operator]);
    printOperand(out, chain[i].right, precedence, precedence + 1);
    if (i > 0) out.end(chain[i], start);
  }
}

function printUnary(out: Printer, tree: Unary): void {
  const text = OPERATOR_TEXT[tree.operator];
  if (isPostfixOperator(tree.operator)) {
    printExpression(out, tree.operand, Precedence.Postfix);
    out.write(text);
    return;
  }
  out.write(text);
  const wouldMerge = leadingSign(skipParentheses(tree.operand)) === text;
  printExpression(out, tree.operand, wouldMerge ? Precedence.Postfix : Precedence.Prefix);
}

function printCast(out: Printer, tree: Cast): void {
  out.write("(");
  printExpression(out, tree.typeTree);
  out.write(") ");
  const operand = skipParentheses(tree.expression);
  // `(T) -x` would be a subtraction.
  const isPrimitiveCast = tree.typeTree.kind === Kind.PrimitiveTypeTree || isPrimitive(tree.typeTree.type);
  const least = !isPrimitiveCast && leadingSign(operand) !== "" ? Precedence.Postfix : Precedence.Prefix;
  printExpression(out, tree.expression, operand.kind === Kind.Lambda ? Precedence.Assignment : least);
}

function printNew(out: Printer, tree: New): void {
  printQualifier(out, tree.outer);
  out.write("new ");
  printTypeArguments(out, tree.typeArguments);
  printExpression(out, tree.typeTree);
  printArguments(out, tree.args);
  if (tree.body === null) return;
  out.write(" ");
  printClassBody(out, tree.body);
}

function printBrackets(out: Printer, annotations: readonly Annotation[], brackets: string): void {
  if (annotations.length > 0) out.write(" ");
  printAnnotations(out, annotations);
  out.write(brackets);
}

/** Prints what stands before the brackets of an array type, and returns the annotations of each pair. */
function printElementType(out: Printer, type: TypeTree): (readonly Annotation[])[] {
  const dimensions: (readonly Annotation[])[] = [];
  for (let tree = type; ; ) {
    if (tree.kind === Kind.ArrayTypeTree) {
      dimensions.push([]);
      tree = tree.element;
    } else if (tree.kind === Kind.AnnotatedTypeTree && tree.underlying.kind === Kind.ArrayTypeTree) {
      dimensions.push(tree.annotations);
      tree = tree.underlying.element;
    } else if (tree.kind === Kind.InferredTypeTree && tree.type.kind === TypeKind.Array) {
      let element = tree.type.element;
      for (dimensions.push([]); element.kind === TypeKind.Array; element = element.element) dimensions.push([]);
      out.write(out.typeText(element));
      return dimensions;
    } else {
      printExpression(out, tree);
      return dimensions;
    }
  }
}

export function printArrayType(out: Printer, type: TypeTree, lastBrackets: string): void {
  const dimensions = printElementType(out, type);
  for (let i = 0; i < dimensions.length; i++) {
    printBrackets(out, dimensions[i], i === dimensions.length - 1 ? lastBrackets : "[]");
  }
}

function printNewArray(out: Printer, tree: NewArray): void {
  if (tree.elementType !== null) {
    out.write("new ");
    const empty = printElementType(out, tree.elementType);
    if (tree.elements !== null) printBrackets(out, tree.annotations, "[]");
    for (let i = 0; i < tree.dimensions.length; i++) {
      printBrackets(out, tree.dimensionAnnotations[i] ?? [], "[");
      printExpression(out, tree.dimensions[i]);
      out.write("]");
    }
    for (const annotations of empty) printBrackets(out, annotations, "[]");
  }
  if (tree.elements === null) return;
  out.write(tree.elementType === null ? "{" : " {");
  out.list(tree.elements, printExpression);
  out.write("}");
}

function printAnnotatedType(out: Printer, tree: AnnotatedTypeTree): void {
  const underlying = tree.underlying;
  const base = underlying.kind === Kind.ParameterizedTypeTree ? underlying.base : underlying;
  if (underlying.kind === Kind.ArrayTypeTree) {
    printArrayType(out, tree, "[]");
  } else if (base.kind === Kind.FieldAccess) {
    printQualifier(out, base.receiver);
    printAnnotations(out, tree.annotations);
    out.name(base.name);
    if (underlying.kind === Kind.ParameterizedTypeTree) printTypeArguments(out, underlying.typeArguments);
  } else {
    printAnnotations(out, tree.annotations);
    printExpression(out, underlying);
  }
}

function isImplicit(parameter: VariableDeclaration): boolean {
  return parameter.typeTree.kind === Kind.InferredTypeTree && !parameter.typeTree.isVar;
}

function printLambda(out: Printer, tree: Lambda): void {
  const areImplicit = tree.parameters.every(isImplicit);
  const isBare = areImplicit && tree.parameters.length === 1;
  if (!isBare) out.write("(");
  out.tightList(tree.parameters, areImplicit ? printVariableName : printVariable);
  out.write(isBare ? " -> " : ") -> ");
  if (tree.body.kind === Kind.Block) printBlock(out, tree.body, true);
  else printExpression(out, tree.body);
}

function printLiteral(out: Printer, tree: Literal): void {
  const lines = out.options.textBlocks?.has(tree) ? textBlockLines(`${tree.constant}`) : null;
  if (lines === null) {
    out.write((out.options.hexadecimal?.has(tree) ? hexadecimalText : literalText)(tree.typeKind, tree.constant));
    return;
  }
  out.write('"""');
  out.newLine();
  const levels = out.hang + CONTINUATION_LEVELS;
  out.indent(levels);
  for (const line of lines) {
    out.write(line);
    out.newLine();
  }
  out.write('"""');
  out.outdent(levels);
}

function printBare(out: Printer, tree: Expression): void {
  switch (tree.kind) {
    case Kind.Literal:
      printLiteral(out, tree);
      break;
    case Kind.Identifier:
      printName(out, tree);
      break;
    case Kind.FieldAccess:
      printQualifier(out, tree.receiver);
      printName(out, tree);
      break;
    case Kind.This:
    case Kind.Super:
      printQualifier(out, tree.qualifier);
      out.write(tree.kind === Kind.This ? "this" : "super");
      break;
    case Kind.ClassLiteral:
      printExpression(out, tree.typeTree);
      out.write(".class");
      break;
    case Kind.ArrayAccess:
      printExpression(out, tree.array, Precedence.Primary);
      out.write("[");
      printExpression(out, tree.index);
      out.write("]");
      break;
    case Kind.Call:
      printCall(out, tree);
      break;
    case Kind.ConstructorCall:
      printQualifier(out, tree.qualifier);
      printTypeArguments(out, tree.typeArguments);
      out.write(tree.isSuper ? "super" : "this");
      printArguments(out, tree.args);
      break;
    case Kind.New:
      printNew(out, tree);
      break;
    case Kind.NewArray:
      printNewArray(out, tree);
      break;
    case Kind.Parenthesized:
      out.write("(");
      printExpression(out, tree.expression);
      out.write(")");
      break;
    case Kind.Unary:
      printUnary(out, tree);
      break;
    case Kind.Binary:
      printBinary(out, tree);
      break;
    case Kind.Assignment:
    case Kind.CompoundAssignment:
      printExpression(out, tree.target, Precedence.Postfix);
      out.write(tree.kind === Kind.Assignment ? " = " : ` ${OPERATOR_TEXT[tree.operator]}= `);
      printExpression(out, tree.value);
      break;
    case Kind.Conditional:
      printExpression(out, tree.condition, Precedence.Or);
      printOperator(out, "?");
      printExpression(out, tree.whenTrue, Precedence.Or);
      printOperator(out, ":");
      printExpression(out, tree.whenFalse, Precedence.Conditional);
      break;
    case Kind.Cast:
      printCast(out, tree);
      break;
    case Kind.InstanceOf:
      printExpression(out, tree.expression, Precedence.Relational);
      out.write(" instanceof ");
      if (isPattern(tree.test)) printPattern(out, tree.test);
      else printExpression(out, tree.test);
      break;
    case Kind.Lambda:
      printLambda(out, tree);
      break;
    case Kind.MethodReference:
      // Leading annotations apply to the whole receiver.
      if (tree.receiver.kind === Kind.AnnotatedTypeTree) {
        printAnnotations(out, tree.receiver.annotations);
        printExpression(out, tree.receiver.underlying);
      } else printExpression(out, tree.receiver, Precedence.Primary);
      out.write("::");
      printTypeArguments(out, tree.typeArguments);
      if (tree.name === CONSTRUCTOR_NAME) out.write("new");
      else out.name(tree.name);
      break;
    case Kind.SwitchExpression:
      printSwitch(out, tree);
      break;
    case Kind.Annotation:
      out.write("@");
      printExpression(out, tree.typeTree);
      if (tree.args.length > 0) printArguments(out, tree.args);
      break;
    case Kind.Erroneous:
      out.write("/* error */");
      break;
    case Kind.PrimitiveTypeTree:
      out.write(tree.typeKind === TypeKind.Void ? "void" : PRIMITIVES[tree.typeKind].name);
      break;
    case Kind.ArrayTypeTree:
      printArrayType(out, tree, "[]");
      break;
    case Kind.ParameterizedTypeTree:
      printExpression(out, tree.base);
      if (tree.typeArguments.length === 0) out.write("<>");
      printTypeArguments(out, tree.typeArguments);
      break;
    case Kind.WildcardTree:
      out.write(tree.bound === null ? "?" : tree.variance === Variance.Super ? "? super " : "? extends ");
      if (tree.bound !== null) printExpression(out, tree.bound);
      break;
    case Kind.UnionTypeTree:
      out.list(tree.alternatives, printExpression, " | ");
      break;
    case Kind.IntersectionTypeTree:
      out.list(tree.components, printExpression, " & ");
      break;
    case Kind.AnnotatedTypeTree:
      printAnnotatedType(out, tree);
      break;
    case Kind.InferredTypeTree: {
      const isVar = tree.type.kind === TypeKind.None || (tree.isVar && !out.options.expandVar);
      out.write(isVar ? "var" : out.typeText(tree.type));
      break;
    }
    default:
      printLowered(out, tree);
  }
}
