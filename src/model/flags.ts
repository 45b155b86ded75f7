// Modifiers and other marks on symbols. The low 16 bits are the class file's access flags (JVMS 4.1, 4.5, 4.6).

export const enum Flag {
  Public = 0x1,
  Private = 0x2,
  Protected = 0x4,
  Static = 0x8,
  Final = 0x10,
  Synchronized = 0x20,
  Volatile = 0x40,
  Bridge = Volatile,
  Transient = 0x80,
  Varargs = Transient,
  Native = 0x100,
  Interface = 0x200,
  Abstract = 0x400,
  Strict = 0x800,
  Synthetic = 0x1000,
  Annotation = 0x2000,
  Enum = 0x4000,
  Mandated = 0x8000,
  /** A default method. Unlike in javac, it is not also abstract. */
  Default = 1 << 16,
  Sealed = 1 << 17,
  NonSealed = 1 << 18,
  /** A record class, or the field of a record component. */
  Record = 1 << 19,
  Deprecated = 1 << 20,
  ForRemoval = 1 << 21,
  /** Declared implicitly: a default constructor, `values`, an accessor. */
  Generated = 1 << 22,
  CompactConstructor = 1 << 23,
  Canonical = 1 << 24,
  HasInitializer = 1 << 25,
  /** Set on each local and parameter when it is declared; flow analysis clears it. */
  EffectivelyFinal = 1 << 26,
  /** The class of a compact source file. */
  ImplicitClass = 1 << 27,
  SignaturePolymorphic = 1 << 28,
  PreviewApi = 1 << 29,

  Access = Public | Private | Protected,
}
