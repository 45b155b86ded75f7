// The keywords that may stand where a name is being typed.

import { Flag } from "../../model/flags.ts";
import { Kind, type Node } from "../../syntax/tree.ts";

const PRIMITIVES: string = "boolean byte char double float int long short";
const CLASSES: string = "abstract class enum final interface record";
const MODIFIERS: string = "non-sealed public sealed strictfp";

const IN_UNIT: string = `import module package ${CLASSES} ${MODIFIERS} void ${PRIMITIVES}`;
const IN_CLASS: string = `private protected static default native synchronized transient volatile void ${CLASSES} ${MODIFIERS} ${PRIMITIVES}`;
const IN_EXPRESSION: string = `new this super null true false switch ${PRIMITIVES}`;
const IN_BLOCK: string = `return if else for while do try catch finally throw break continue case default yield assert synchronized var ${IN_EXPRESSION} ${CLASSES}`;
/** After a whole name or expression, where the parser has no use for another name. */
const AFTER_NAME: string = "extends implements permits throws instanceof";

/** `path` leads to the name at the cursor. */
export function keywordsAt(path: readonly Node[], isName: boolean): string[] {
  if (!isName) return AFTER_NAME.split(" ");
  const [grandparent, parent, name] = [path.at(-3), path.at(-2), path[path.length - 1]];
  const isType =
    parent?.kind === Kind.VariableDeclaration
      ? parent.typeTree === name
      : parent?.kind === Kind.MethodDeclaration && (parent.resultType ?? name) === name;
  const isInCode = (node: Node | undefined): boolean => node?.kind === Kind.Block || node?.kind === Kind.Case;
  let words = IN_EXPRESSION;
  if (parent?.kind === Kind.ExpressionStatement || (isType && isInCode(grandparent))) words = IN_BLOCK;
  else if (isType && grandparent?.kind === Kind.ClassDeclaration)
    words = grandparent.modifiers.flags & Flag.ImplicitClass ? IN_UNIT : IN_CLASS;
  else if (isType) words = `final var ${PRIMITIVES}`;
  else if (!path.some((node: Node): boolean => node.kind === Kind.Block || node.kind === Kind.VariableDeclaration))
    words = "";
  return [...new Set(words.split(" "))].filter(Boolean);
}
