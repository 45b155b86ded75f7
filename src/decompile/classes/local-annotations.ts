// Gives local variables the annotations on their types (JVMS 4.7.20.1), which name them by slot and range.

import { readTypeAnnotations, type TypeAnnotation, TypeTarget } from "../../classfile/annotations.ts";
import { readCode } from "../../classfile/attributes.ts";
import type { Operation, Operations } from "../flow/operations.ts";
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

export function annotateVariables(method: MethodModel, { list }: Operations): void {
  for (const annotation of codeAnnotations(method)) {
    if (annotation.target !== TypeTarget.LocalVariable && annotation.target !== TypeTarget.ResourceVariable) continue;
    const [start, , slot] = annotation.info;
    // A range starts after the store that gives the variable its value.
    const isStore = (it: Operation): boolean => it.isStore && it.slot === slot && it.instruction.offset < start;
    const variable = list.findLast(isStore)?.variable;
    if (variable && !variable.isParameter) variable.annotations = [...(variable.annotations ?? []), annotation];
  }
}
