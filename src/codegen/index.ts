// The code generator: lowered classes in, class files out.

export type { GeneratedClass, MethodOrigins } from "./class-file.ts";
export { generateClass } from "./classes.ts";
export type { Origin } from "./code.ts";
export { ClassBuffers } from "./emitter.ts";
export { generateModuleInfo, generatePackageInfo } from "./info-classes.ts";
