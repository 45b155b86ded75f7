// Gives local variables the annotations on their types (JVMS 4.7.20.1), which name them by slot and range.

import { readTypeAnnotations, type TypeAnnotation, TypeTarget } from "../../classfile/annotations.ts";
import { readCode } from "../../classfile/attributes.ts";
import type { Operation, Operations } from "../flow/operations.ts";
import type { Variable } from "../ir/expressions.ts";
import type { MethodModel } from "./model.ts";

function codeAnnotations({ owner: { file }, member }: MethodModel): TypeAnnotation[] {
  const code = file.attribute("Code", member.attributes);
  const attributes = code === undefined ? [] : readCode(code).attributes;
  return ["RuntimeVisibleTypeAnnotations", "RuntimeInvisibleTypeAnnotations"].flatMap(
    (name: string): TypeAnnotation[] => {
      const attribute = file.attribute(name, attributes);
      return attribute === undefined ? [] : readTypeAnnotations(attribute);
    },
  );
}

/** A range starts after the store that gives its variable a value. The copies of `finally` blocks have been taken out. */
function variableOf({ info }: TypeAnnotation, { list }: Operations): Variable | null {
  for (let i = 0; i < info.length; i += 3) {
    const [start, , slot] = info.slice(i);
    const store = list.findLast(
      ({ instruction: it }: Operation): boolean =>
        it.kind === "local" && it.isStore && it.local === slot && it.offset < start,
    );
    if (store?.isStore) return store.variable;
  }
  return null;
}

function isRepeated(a: TypeAnnotation, b: TypeAnnotation): boolean {
  return a.annotation.typeIndex === b.annotation.typeIndex && JSON.stringify(a.path) === JSON.stringify(b.path);
}

export function annotateVariables(method: MethodModel, operations: Operations): void {
  for (const annotation of codeAnnotations(method)) {
    if (annotation.target !== TypeTarget.LocalVariable && annotation.target !== TypeTarget.ResourceVariable) continue;
    const variable = variableOf(annotation, operations);
    if (variable === null || variable.isParameter) continue;
    const known = variable.annotations ?? [];
    if (!known.some((it: TypeAnnotation): boolean => isRepeated(it, annotation)))
      variable.annotations = [...known, annotation];
  }
}
