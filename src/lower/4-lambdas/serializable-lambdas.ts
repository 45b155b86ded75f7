// Serializable lambdas: names that survive unrelated edits, and the `$deserializeLambda$` method that rebuilds them.
//
//   Runnable r = (Runnable & Serializable) () -> {};
//   → its method is `lambda$f$HASH$1`, and the class gets
//     static Object $deserializeLambda$(SerializedLambda lambda) {
//       switch (lambda.getImplMethodName()) { case "lambda$f$HASH$1": if (all else matches) return invokedynamic run(); }
//       throw new IllegalArgumentException(…);
//     }

import { internalName, methodDescriptor, SignatureWriter } from "../../model/descriptors.ts";
import { erasedSignature } from "../../model/erasure.ts";
import { Flag } from "../../model/flags.ts";
import { MethodSymbol, type VariableSymbol } from "../../model/symbols.ts";
import { INT, isPrimitive, MethodType, NO_TYPES, type Type, TypeKind } from "../../model/types.ts";
import type { DynamicCall } from "../../syntax/lowered.ts";
import {
  type Case,
  type ClassDeclaration,
  type Expression,
  type Lambda,
  type MethodDeclaration,
  Operator,
  type Statement,
} from "../../syntax/tree.ts";
import { unbox } from "../3-simplify/boxing.ts";
import { indexStrings } from "../3-simplify/string-switches.ts";
import { newParameter } from "../shared/builder.ts";
import { declaredMethod } from "../shared/lookup.ts";
import { type Lowering, present } from "../shared/lowering.ts";
import { stringHash } from "../shared/queries.ts";
import { handleKindOf } from "./metafactory.ts";

export interface SerializableSite {
  readonly call: DynamicCall;
  readonly implementation: MethodSymbol;
  readonly functionalMethod: MethodSymbol;
}

/** Types as they go into the hash in a lambda's name. */
export const HASHED_TYPES: SignatureWriter = new SignatureWriter(
  () => {},
  (type) => {
    // `var either = b ? 1 : "a";`: an intersection counts as a class with no name.
    if (type.kind === TypeKind.Intersection) return "L;";
    return `T${type.wildcard === null ? type.name : "<captured wildcard>"};`;
  },
);

/** Hashes the signature of the enclosing member, the interface, the variable that is initialized and the captures. */
export function siteHash(owner: string, node: Lambda, assigned: VariableSymbol | null, captures: string): string {
  const functional = present(node.functionalMethod).declaringClass.binaryName.replaceAll("/", ".");
  const text = `${owner}:${functional} ${assigned === null ? "" : `${assigned.name}=`}${captures}`;
  return (stringHash(text) >>> 0).toString(16);
}

export function deserializer(
  lowering: Lowering,
  tree: ClassDeclaration,
  sites: readonly SerializableSite[],
): MethodDeclaration {
  const { known } = lowering;
  const build = lowering.build.atStart(tree);
  const cls = present(tree.symbol);
  const form = newParameter("lambda", known.type("java/lang/invoke/SerializedLambda"), cls, Flag.Final);
  const type = new MethodType(NO_TYPES, [form.type], known.object, NO_TYPES);
  const symbol = new MethodSymbol(Flag.Private | Flag.Static | Flag.Synthetic, "$deserializeLambda$", type, cls);
  symbol.parameters = [form];

  const byName = new Map<string, Statement[]>();
  for (const site of sites) {
    const name = site.implementation.name;
    byName.set(name, [...(byName.get(name) ?? []), rebuild(lowering, form, site)]);
  }
  const choice = build.switch(property(lowering, form, "getImplMethodName"), []);
  choice.cases = inHashMapOrder([...byName.keys()]).map(
    (name: string): Case => build.case(build.string(name), [...present(byName.get(name)), build.break(choice)]),
  );
  const failure = build.throwNew("java/lang/IllegalArgumentException", [known.string], [build.string(FAILURE_TEXT)]);
  return build.method(symbol, [build.block([...indexStrings(lowering, cls, choice, 0), choice]), failure]);
}

/** A constant of the class file, which must be javac's for the bytes to be. */
const FAILURE_TEXT = "Invalid lambda deserialization";

/** The order in which a `java.util.HashMap` gives back keys that were put in this order. */
function inHashMapOrder(keys: string[]): string[] {
  let capacity = 16;
  while (keys.length > capacity * 0.75) capacity *= 2;
  const bucket = (key: string): number => (stringHash(key) ^ (stringHash(key) >>> 16)) & (capacity - 1);
  return keys.sort((a: string, b: string): number => bucket(a) - bucket(b));
}

function property(lowering: Lowering, form: VariableSymbol, name: string, args: Expression[] = []): Expression {
  const getter = declaredMethod(lowering.known.symbol("java/lang/invoke/SerializedLambda"), name);
  return lowering.build.call(lowering.build.variable(form), getter, args);
}

function rebuild(lowering: Lowering, form: VariableSymbol, site: SerializableSite): Statement {
  const { build, known } = lowering;
  const { call, implementation, functionalMethod } = site;
  const expected: [string, string][] = [
    ["getFunctionalInterfaceClass", internalName(call.type)],
    ["getFunctionalInterfaceMethodName", functionalMethod.name],
    ["getFunctionalInterfaceMethodSignature", methodDescriptor(erasedSignature(functionalMethod))],
    ["getImplClass", implementation.declaringClass.binaryName],
    ["getImplMethodSignature", methodDescriptor(lowering.members.descriptorOf(implementation))],
  ];
  const kind = build.int(handleKindOf(lowering, implementation));
  let matches: Expression = build.binary(Operator.Equal, property(lowering, form, "getImplMethodKind"), kind, INT);
  for (const [getter, value] of expected) {
    const equals = declaredMethod(known.object.symbol, "equals");
    matches = build.and(matches, build.call(property(lowering, form, getter), equals, [build.string(value)]));
  }
  const args = call.methodType.parameters.map((type: Type, index: number): Expression => {
    const { constant } = call.args[index];
    if (typeof constant === "string") return build.string(constant);
    const captured = property(lowering, form, "getCapturedArg", [build.int(index)]);
    return isPrimitive(type) ? unbox(lowering, captured, type) : build.cast(type, captured);
  });
  const again = build.dynamicCall(call.bootstrap, call.bootstrapArguments, call.name, call.methodType, args);
  return build.if(matches, build.return(again));
}
