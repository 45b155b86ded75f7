// The public entry `cortado/classfile`: read, build and change classes through normalised instructions.

export { Access } from "./access-flags.ts";
export {
  ClassDefinition,
  FieldDefinition,
  MethodDefinition,
  type OpaqueAttribute,
  readClass,
  type WriteOptions,
  writeClass,
} from "./class-definition.ts";
export { Code, type CodeElement, type ExceptionHandler } from "./code.ts";
export { type MemberReference, ReferenceKind } from "./constant-pool.ts";
export type { CallSite, Constant, MethodHandleConstant } from "./constants.ts";
export { type BasicBlock, ControlFlowGraph, type Edge } from "./control-flow.ts";
export { BytecodeError, ClassFormatError } from "./errors.ts";
export { toGraphviz } from "./graphviz.ts";
export {
  ConstantInstruction,
  FieldInstruction,
  IncrementInstruction,
  type Instruction,
  InvokeDynamicInstruction,
  InvokeInstruction,
  JumpInstruction,
  Label,
  LocalInstruction,
  type LocalVariable,
  NewArrayInstruction,
  SimpleInstruction,
  type SwitchCase,
  SwitchInstruction,
  TypeInstruction,
} from "./instructions.ts";
export { Op } from "./opcodes.ts";
