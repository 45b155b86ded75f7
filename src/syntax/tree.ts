// The syntax tree. The parser builds it, attribution fills in types and symbols, and lowering rewrites it.

export * from "./tree/declarations.ts";
export * from "./tree/expressions.ts";
export * from "./tree/node.ts";
export * from "./tree/operators.ts";
export * from "./tree/statements.ts";
export * from "./tree/type-trees.ts";
