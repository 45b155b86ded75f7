// Small methods that stand in for what bytecode does directly.

import { newLocal, newParameter } from "../lower/shared/builder.ts";
import { present } from "../lower/shared/lowering.ts";
import { Flag } from "../model/flags.ts";
import { isSubtype, isUncheckedException } from "../model/subtyping.ts";
import { MethodSymbol, type VariableSymbol } from "../model/symbols.ts";
import { BOOLEAN, MethodType, NO_TYPES, type Type, TypeVariable } from "../model/types.ts";
import {
  type Block,
  type Catch,
  type Expression,
  Kind,
  type MethodDeclaration,
  NO_NODES,
  type Statement,
  type Try,
  TypeParameter,
  type TypeTree,
} from "../syntax/tree.ts";
import type { CodeWriter } from "./code.ts";
import type { Draft } from "./draft.ts";

/** A private static method of the top-level class, under a name that the source does not use. */
export function newHelper(
  draft: Draft,
  stem: string,
  parameters: readonly VariableSymbol[],
  result: Type,
): MethodSymbol {
  const { top, unit } = draft.lowering;
  let name = stem;
  for (let count = 2; draft.helpers.has(name) || unit.file.text.includes(name); count++) name = `${stem}${count}`;
  const types = parameters.map(({ type }: VariableSymbol): Type => type);
  const type = new MethodType(NO_TYPES, types, result, NO_TYPES);
  const symbol = new MethodSymbol(Flag.Private | Flag.Static, name, type, present(top.symbol));
  symbol.parameters = parameters;
  return symbol;
}

function shared(draft: Draft, stem: string, make: () => MethodDeclaration): MethodSymbol {
  let helper = [...draft.helpers.values()].find(({ name }: MethodDeclaration): boolean => name.startsWith(stem));
  if (helper === undefined) {
    helper = make();
    draft.helpers.set(helper.name, helper);
  }
  return present(helper.symbol);
}

/** `bind$(store)`, which is true. */
export function storeAsCondition(draft: Draft, store: Expression): Expression {
  const { build, known } = draft;
  const helper = shared(draft, "bind$", (): MethodDeclaration => {
    const parameter = newParameter("stored", known.object, present(draft.lowering.top.symbol), 0);
    const method = build.method(newHelper(draft, "bind$", [parameter], BOOLEAN), [build.return(build.boolean(true))]);
    return draft.remark(method, "not in the class file: lets an assignment stand in a condition");
  });
  return build.call(null, helper, [store]);
}

export function isConstructorCall(statement: Statement): boolean {
  return statement.kind === Kind.ExpressionStatement && statement.expression.kind === Kind.ConstructorCall;
}

/** The JVM does not check exceptions, but javac would now ask about those that were type variables. */
export function rethrowingUnchecked(code: CodeWriter, body: Block, declared: readonly Type[]): void {
  const { draft } = code;
  const { build, known } = draft;
  const isAllowed = (thrown: Type): boolean =>
    isUncheckedException(known, thrown) || declared.some((allowed: Type): boolean => isSubtype(thrown, allowed));
  if (!draft.isLegal || code.erasedExceptions.every(isAllowed)) return;

  const start = body.statements.findIndex(isConstructorCall) + 1;
  const caught = newLocal("t$", known.throwable, code.cls);
  const helper = shared(draft, "rethrow$", (): MethodDeclaration => rethrower(draft));
  const handler = build.at(body).catch(caught, [build.throw(build.call(null, helper, [build.variable(caught)]))]);
  const guarded = build.try(build.block(body.statements.slice(start)), handler);
  draft.remark(guarded, "not in the class file: an erased throws clause is wider than this method's");
  body.statements = [...body.statements.slice(0, start), guarded];
}

/** `<T extends Throwable> RuntimeException rethrow$(Throwable t) throws T { throw (T) t; }` */
function rethrower(draft: Draft): MethodDeclaration {
  const { build, known } = draft;
  const parameter = newParameter("t", known.throwable, present(draft.lowering.top.symbol), 0);
  const symbol = newHelper(draft, "rethrow$", [parameter], known.runtimeException);
  const variable = new TypeVariable("T$", symbol, known.throwable);
  const method = build.method(symbol, [build.throw(build.cast(variable, build.variable(parameter)))]);
  method.typeParameters = [new TypeParameter(build.pos, NO_NODES, variable.name, [build.typeTree(known.throwable)])];
  method.thrown = [build.typeTree(variable)];
  return draft.remark(method, "not in the class file: throws any exception without declaring it");
}

/** JLS 11.2.3: a checked exception may be caught only if it can be thrown, and perhaps only a dead branch threw it. */
export function keepCatchesLegal(draft: Draft, { body, catches }: Try): void {
  const { build, known } = draft;
  if (!draft.droppedConditions.some(({ pos }: Expression): boolean => pos > body.start && pos < body.end)) return;
  const caught = catches.flatMap(({ parameter: { typeTree } }: Catch): readonly TypeTree[] =>
    typeTree.kind === Kind.UnionTypeTree ? typeTree.alternatives : [typeTree],
  );
  const throwers = caught
    .filter(
      ({ type }: TypeTree): boolean => !isUncheckedException(known, type) && !isSubtype(known.runtimeException, type),
    )
    .map(
      ({ type }: TypeTree): Statement =>
        build.at(body).if(build.boolean(false), build.throw(build.cast(type, build.null()))),
    );
  if (throwers.length > 0) draft.remark(throwers[0], "not in the class file: stands for what a dead branch may throw");
  body.statements = [...throwers, ...body.statements];
}
