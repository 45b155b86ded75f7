// Declarations (JLS 7 to 9): what the pipeline and the attribution of bodies call.

export { annotateLocal } from "../annotations/attach.ts";
export { resolveTypeAnnotations } from "../annotations/type-annotations.ts";
export { noteUse } from "../lint/uses.ts";
export { attributeTopLevel } from "./class-bodies.ts";
export { completeUnits } from "./completion.ts";
export { enterUnits } from "./enter.ts";
export { attributeAnonymousBody, attributeLocalClass, enterAnonymousClass } from "./local-classes.ts";
export { localFlags } from "./modifiers.ts";
export { checkIntersection } from "./type-parameters.ts";
export { attributeUnitExtras } from "./units.ts";
export { validateType } from "./well-formed.ts";
