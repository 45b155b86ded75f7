// Message templates: lint. {0}, {1}… stand for the arguments.

export const errors = {
  "is.preview": "{0} is a preview API, which needs --enable-preview",
};

export const warnings = {
  "attempt.to.synchronize.on.instance.of.value.based.class":
    "{0} is value-based, so its instances make unreliable locks",
  "attempt.to.use.value.based.where.identity.expected":
    "this needs an object with an identity, which a value-based class does not promise",
  "auxiliary.class.accessed.from.outside.of.its.source.file":
    "{0} is declared in {1}, where a search by its name would not find it",
  "constant.SVUID": "the serialVersionUID of {0} should be a constant",
  "default.ineffective": "serialization never calls a default method",
  "deprecated.annotation.has.no.effect": "@Deprecated does nothing on a local variable, a parameter or a package",
  "empty.if": "this if statement controls only an empty statement",
  "externalizable.missing.public.no.arg.ctor":
    "an Externalizable class is read through a public constructor without parameters, which this one lacks",
  "has.been.deprecated": "{0} in {1} is deprecated",
  "has.been.deprecated.for.removal": "{0} in {1} is deprecated, and is to be removed",
  "improper.SPF": "serialPersistentFields is ignored unless it is private, static and final",
  "improper.SVUID": "the serialVersionUID of {0} is ignored unless it is static and final",
  "ineffectual.extern.method.enum": "serialization ignores {0} in an enum",
  "ineffectual.externalizable.method.record": "serialization ignores {0} in a record",
  "ineffectual.serial.field.enum": "serialization ignores {0} in an enum",
  "ineffectual.serial.field.externalizable": "serialization ignores serialPersistentFields in an Externalizable class",
  "ineffectual.serial.field.interface": "serialization ignores serialPersistentFields in an interface",
  "ineffectual.serial.field.record": "serialization ignores serialPersistentFields in a record",
  "ineffectual.serial.method.enum": "serialization ignores {0} in an enum",
  "ineffectual.serial.method.externalizable": "serialization ignores {0} in an Externalizable class",
  "ineffectual.serial.method.record": "serialization ignores {0} in a record",
  "is.preview": "{0} is a preview API, which a later release may change or drop",
  "is.preview.reflective": "{0} is a reflective preview API, which a later release may change or drop",
  "leaks.not.accessible": "this API mentions {0}, which is not public",
  "leaks.not.accessible.not.required.transitive":
    "this API mentions {0}, but its module {1} is not required transitively",
  "leaks.not.accessible.unexported": "this API mentions {0}, which {1} does not export",
  "leaks.not.accessible.unexported.qualified": "this API mentions {0}, which {1} exports to some modules only",
  "long.SVUID": "the serialVersionUID of {0} should be a long",
  "missing-explicit-ctor":
    "{0} offers a default constructor to the clients of {2}; declare one to show that it is meant",
  "missing.deprecated.annotation": "the doc comment says @deprecated, but the annotation @Deprecated is missing",
  "missing.SVUID": "{0} is serializable, but declares no serialVersionUID",
  "non.private.method.weaker.access":
    "serialization needs this method to be private, which a class that implements the interface then cannot arrange",
  "non.serializable.instance.field": "this field is serialized, but {0} is not serializable",
  "non.serializable.instance.field.array": "this array is serialized, but its element type {0} is not serializable",
  "OSF.array.SPF": "serialPersistentFields is ignored unless it is an ObjectStreamField[]",
  "override.equals.but.not.hashcode": "{0} overrides equals, but still has the hashCode of Object",
  "override.varargs.extra": "{0} takes an array where {1} has variable arity",
  "override.varargs.missing": "{0} has variable arity where {1} takes an array",
  "possible.this.escape": "this may expose the object before a subclass has initialized it",
  "possible.this.escape.location": "the object that may be exposed gets there through this call",
  "potentially.ambiguous.overload": "a lambda without parameter types could not choose between {0} and {1}",
  "raw.class.use": "{0} is used without the type arguments of {1}",
  "restricted.method": "{0}.{1} is restricted: a wrong use can crash the JVM",
  "serial.concrete.instance.method": "serialization ignores {0} if it is static or abstract",
  "serial.method.no.args": "serialization ignores {0} if it has parameters",
  "serial.method.not.private": "serialization ignores {0} unless it is private",
  "serial.method.one.arg": "serialization calls {0} with one argument, not {1}",
  "serial.method.parameter.type": "serialization calls {0} with an {1}, not with {2}",
  "serial.method.static": "serialization ignores {0} if it is static",
  "serial.method.unexpected.exception": "serialization does not expect {0} to throw {1}",
  "serial.method.unexpected.return.type": "serialization ignores {0} if it returns {1} rather than {2}",
  "serializable.missing.access.no.arg.ctor":
    "deserialization needs a constructor of {0} that is accessible and takes no arguments",
  "SPF.null.init": "serialPersistentFields is ignored while it is null",
  strictfp: "strictfp changes nothing since Java 17, where all floating-point arithmetic is strict",
  "sun.proprietary": "{0} is internal to the JDK, and a later release may drop it",
  "try.resource.throws.interrupted.exc":
    "the close() of {0} can throw InterruptedException, which try-with-resources may suppress",
  "varargs.redundant.trustme.anno": "@SafeVarargs is not needed, as an array of {0} is checked at run time",
  "varargs.unsafe.use.varargs.param": "the array {0} is passed on here, where other values could be stored in it",
};

export const fragments = {};
