// Visits the children of a tree node, in source order.

import { Kind, type Node } from "./tree.ts";

type Visit = (child: Node) => void;

function each(nodes: readonly Node[], visit: Visit): void {
  for (let i = 0; i < nodes.length; i++) visit(nodes[i]);
}

function optional(node: Node | null, visit: Visit): void {
  if (node !== null) visit(node);
}

/** Visits a whole tree, parents first, with no recursion. Where `enter` gives false the children are left out. */
export function walkTree(root: Node, enter: (node: Node) => boolean): void {
  const pending: Node[] = [root];
  const push = (child: Node): void => {
    pending.push(child);
  };
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    if (!enter(node)) continue;
    let low = pending.length;
    forEachChild(node, push);
    for (let high = pending.length - 1; low < high; low++, high--) {
      const first = pending[low];
      pending[low] = pending[high];
      pending[high] = first;
    }
  }
}

export function forEachChild(node: Node, visit: Visit): void {
  switch (node.kind) {
    case Kind.FieldAccess:
      visit(node.receiver);
      break;
    case Kind.This:
    case Kind.Super:
      optional(node.qualifier, visit);
      break;
    case Kind.ClassLiteral:
      visit(node.typeTree);
      break;
    case Kind.ArrayAccess:
      visit(node.array);
      visit(node.index);
      break;
    case Kind.Call:
      optional(node.receiver, visit);
      each(node.typeArguments, visit);
      each(node.args, visit);
      break;
    case Kind.ConstructorCall:
      optional(node.qualifier, visit);
      each(node.typeArguments, visit);
      each(node.args, visit);
      break;
    case Kind.New:
      optional(node.outer, visit);
      each(node.typeArguments, visit);
      visit(node.typeTree);
      each(node.args, visit);
      optional(node.body, visit);
      break;
    case Kind.NewArray:
      optional(node.elementType, visit);
      each(node.annotations, visit);
      for (let i = 0; i < node.dimensions.length; i++) {
        if (i < node.dimensionAnnotations.length) each(node.dimensionAnnotations[i], visit);
        visit(node.dimensions[i]);
      }
      if (node.elements !== null) each(node.elements, visit);
      break;
    case Kind.Parenthesized:
    case Kind.ExpressionStatement:
      visit(node.expression);
      break;
    case Kind.Unary:
    case Kind.NullCheck:
      visit(node.operand);
      break;
    case Kind.Binary:
      visit(node.left);
      visit(node.right);
      break;
    case Kind.Assignment:
    case Kind.CompoundAssignment:
      visit(node.target);
      visit(node.value);
      break;
    case Kind.Conditional:
    case Kind.If:
      visit(node.condition);
      visit(node.whenTrue);
      optional(node.whenFalse, visit);
      break;
    case Kind.Cast:
      visit(node.typeTree);
      visit(node.expression);
      break;
    case Kind.InstanceOf:
      visit(node.expression);
      visit(node.test);
      break;
    case Kind.Lambda:
      each(node.parameters, visit);
      visit(node.body);
      break;
    case Kind.MethodReference:
      visit(node.receiver);
      each(node.typeArguments, visit);
      break;
    case Kind.SwitchExpression:
    case Kind.SwitchStatement:
      visit(node.selector);
      each(node.cases, visit);
      break;
    case Kind.Annotation:
      visit(node.typeTree);
      each(node.args, visit);
      break;
    case Kind.ArrayTypeTree:
      visit(node.element);
      break;
    case Kind.ParameterizedTypeTree:
      visit(node.base);
      each(node.typeArguments, visit);
      break;
    case Kind.WildcardTree:
      optional(node.bound, visit);
      break;
    case Kind.UnionTypeTree:
      each(node.alternatives, visit);
      break;
    case Kind.IntersectionTypeTree:
      each(node.components, visit);
      break;
    case Kind.AnnotatedTypeTree:
      each(node.annotations, visit);
      visit(node.underlying);
      break;
    case Kind.DynamicCall:
      each(node.args, visit);
      break;
    case Kind.Sequence:
      each(node.statements, visit);
      visit(node.value);
      break;
    case Kind.TypePattern:
      visit(node.variable);
      break;
    case Kind.RecordPattern:
      visit(node.typeTree);
      each(node.components, visit);
      break;
    case Kind.Block:
      each(node.statements, visit);
      break;
    case Kind.While:
      visit(node.condition);
      visit(node.body);
      break;
    case Kind.Do:
      visit(node.body);
      visit(node.condition);
      break;
    case Kind.For:
      each(node.initializers, visit);
      optional(node.condition, visit);
      each(node.updates, visit);
      visit(node.body);
      break;
    case Kind.ForEach:
      visit(node.variable);
      visit(node.iterable);
      visit(node.body);
      break;
    case Kind.Labeled:
    case Kind.Initializer:
      visit(node.body);
      break;
    case Kind.Case:
      each(node.labels, visit);
      optional(node.guard, visit);
      each(node.statements, visit);
      break;
    case Kind.Yield:
    case Kind.Return:
      optional(node.value, visit);
      break;
    case Kind.Throw:
      visit(node.exception);
      break;
    case Kind.Try:
      each(node.resources, visit);
      visit(node.body);
      each(node.catches, visit);
      optional(node.finalizer, visit);
      break;
    case Kind.Catch:
      visit(node.parameter);
      visit(node.body);
      break;
    case Kind.Synchronized:
      visit(node.lock);
      visit(node.body);
      break;
    case Kind.Assert:
      visit(node.condition);
      optional(node.detail, visit);
      break;
    case Kind.VariableDeclaration:
      visit(node.modifiers);
      visit(node.typeTree);
      optional(node.initializer, visit);
      break;
    case Kind.MethodDeclaration:
      visit(node.modifiers);
      each(node.typeParameters, visit);
      optional(node.resultType, visit);
      if (node.receiver !== null) visit(node.receiver.declaration);
      each(node.parameters, visit);
      each(node.thrown, visit);
      optional(node.defaultValue, visit);
      optional(node.body, visit);
      break;
    case Kind.ClassDeclaration:
      visit(node.modifiers);
      each(node.typeParameters, visit);
      each(node.components, visit);
      optional(node.superclass, visit);
      each(node.interfaces, visit);
      each(node.permitted, visit);
      each(node.members, visit);
      break;
    case Kind.TypeParameter:
      each(node.annotations, visit);
      each(node.bounds, visit);
      break;
    case Kind.Modifiers:
      each(node.annotations, visit);
      break;
    case Kind.Import:
      visit(node.name);
      break;
    case Kind.PackageDeclaration:
      each(node.annotations, visit);
      visit(node.name);
      break;
    case Kind.ModuleDeclaration:
      visit(node.modifiers);
      visit(node.name);
      each(node.directives, visit);
      break;
    case Kind.Directive:
      visit(node.name);
      each(node.targets, visit);
      break;
    case Kind.CompilationUnit:
      optional(node.packageDeclaration, visit);
      each(node.imports, visit);
      each(node.classes, visit);
      optional(node.moduleDeclaration, visit);
      break;
  }
}
