// Prints the nodes that only lowering makes, in a notation that is meant to be read and not to be compiled.

import { isPrimitive, type Type, TypeKind } from "../../model/types.ts";
import type { BootstrapArgument, LoweredExpression } from "../lowered.ts";
import { Kind } from "../tree.ts";
import { printArguments, printExpression } from "./expressions.ts";
import { commentText, literalText, stringLiteral } from "./lexical.ts";
import type { Printer } from "./printer.ts";
import { printStatements } from "./statements.ts";

function printBootstrapArgument(out: Printer, argument: BootstrapArgument): void {
  if (argument.kind === "constant") {
    out.write(literalText(isPrimitive(argument.type) ? argument.type.kind : TypeKind.Class, argument.value));
  } else if (argument.kind === "class") {
    out.write(`${out.typeText(argument.type)}.class`);
  } else if (argument.kind === "methodType") {
    const parameters = argument.type.parameters.map((type: Type): string => out.typeText(type));
    out.write(`(${parameters.join(", ")})${out.typeText(argument.type.result)}`);
  } else if (argument.kind === "handle") {
    out.write(`${out.typeText(argument.owner)}::${commentText(argument.member.name)}`);
  } else {
    out.write(`dynamic ${argument.bootstrap.name}[`);
    out.list(argument.bootstrapArguments, printBootstrapArgument);
    out.write("]");
  }
}

export function printLowered(out: Printer, tree: LoweredExpression): void {
  if (tree.kind === Kind.Sequence) {
    out.write("let ");
    out.openBrace(tree);
    printStatements(out, tree.statements);
    out.closeBrace();
    out.write(" in (");
    printExpression(out, tree.value);
    out.write(")");
  } else if (tree.kind === Kind.NullCheck) {
    out.write("java.util.Objects.requireNonNull");
    printArguments(out, [tree.operand]);
  } else {
    out.write(`invokedynamic ${tree.bootstrap.declaringClass.name}.${tree.bootstrap.name}[`);
    out.list(tree.bootstrapArguments, printBootstrapArgument);
    out.write(`] ${stringLiteral(tree.name)}`);
    printArguments(out, tree.args);
  }
}
