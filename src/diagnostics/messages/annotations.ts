// Message templates: annotations. {0}, {1}… stand for the arguments.

export const errors = {
  "annotation.array.too.large": "an array in @{0} has more than the 65,535 elements that a class file can hold",
  "annotation.decl.not.allowed.here": "an annotation interface cannot be declared in a block or a local class",
  "annotation.missing.default.value": "@{0} needs a value for {1}",
  "annotation.missing.default.value.1": "@{0} needs values for {1}",
  "annotation.not.valid.for.type": "this element takes a value of type {0}, not an annotation",
  "annotation.type.not.applicable": "@{0} cannot annotate this declaration; its targets are [{1}]",
  "annotation.type.not.applicable.to.type": "@{0} cannot annotate a type here",
  "annotation.value.must.be.annotation": "this element takes an annotation, @{0}",
  "annotation.value.must.be.class.literal": "this element takes a class literal, such as String.class",
  "annotation.value.must.be.name.value": "where there are several values, each needs the form name = value",
  "annotation.value.not.allowable.type": "an element of type {0} cannot have this value",
  "anonymous.diamond.method.does.not.override.superclass":
    "in an anonymous class with <>, {0} must be private or override a method",
  "attribute.value.must.be.constant": "this element takes a constant expression",
  "bad.functional.intf.anno.1": "@FunctionalInterface does not hold: {0}",
  "cant.extend.intf.annotation": "an annotation interface cannot have an extends clause",
  "cyclic.annotation.element": "this element makes the annotation interface {0} contain itself",
  "default.allowed.in.intf.annotation.member": "only an element of an annotation interface can have a default value",
  "duplicate.annotation.invalid.repeated": "@{0} cannot be repeated, as its container needs other values too",
  "duplicate.annotation.member.value": "the element {0} of @{1} already has a value",
  "duplicate.annotation.missing.container": "@{0} is repeated, but is not @Repeatable",
  "enum.annotation.must.be.enum.constant": "this element takes the name of an enum constant",
  "expression.not.allowable.as.annotation.value":
    "an annotation's value must be known when it is compiled, and this expression is not",
  "intf.annotation.cant.have.type.params": "the annotation interface {0} cannot be generic",
  "intf.annotation.member.clash": "an element cannot have the signature of {0} in {1}",
  "intf.annotation.members.cant.have.params": "an element of an annotation interface takes no parameters",
  "intf.annotation.members.cant.have.type.params": "an element of an annotation interface cannot be generic",
  "invalid.annotation.member.type":
    "an element cannot have the type {0}: use a primitive, String, Class, an enum, an annotation, or an array of one",
  "invalid.repeatable.annotation": "@{0} cannot be repeated, as its @Repeatable names no container",
  "invalid.repeatable.annotation.elem.nondefault": "the container {0} needs a default for its element {1}",
  "invalid.repeatable.annotation.incompatible.target": "the container {0} has targets that {1} lacks",

  "invalid.repeatable.annotation.multiple.values":
    "the container {0} must have only one member named value, an element",
  "invalid.repeatable.annotation.no.value": "the container {0} has no element named value",
  "invalid.repeatable.annotation.not.applicable":
    "this annotation cannot be repeated on this declaration, where its container {0} does not apply",
  "invalid.repeatable.annotation.not.applicable.in.context":
    "this annotation cannot be repeated on a type, where its container {0} does not apply",
  "invalid.repeatable.annotation.not.documented": "the container {0} must be @Documented, as {1} is",
  "invalid.repeatable.annotation.not.inherited": "the container {0} must be @Inherited, as {1} is",
  "invalid.repeatable.annotation.repeated.and.container.present":
    "@{0} cannot be written beside the repeated annotations that it would contain",
  "invalid.repeatable.annotation.retention":
    "the container {0} has the retention {1}, which is shorter than the {3} of {2}",
  "invalid.repeatable.annotation.value.return":
    "the element value of the container {0} must be an array of {2}, not {1}",
  "method.does.not.override.superclass": "{0} is marked @Override, but no supertype has a method that it overrides",
  "new.not.allowed.in.annotation": "an array in an annotation is written {…}, without new",
  "no.annotation.member": "{0} is not an element of @{1}",
  "not.annotation.type": "{0} is not an annotation interface",
  "repeated.annotation.target": "the target {0} is named twice",
  "static.methods.cannot.be.annotated.with.override":
    "a static method overrides nothing, so it cannot be marked @Override",
  "throws.not.allowed.in.intf.annotation": "an element of an annotation interface cannot have a throws clause",
  "type.annotation.inadmissible": "{0} would annotate a name that only qualifies the type; put it before the last name",
  "varargs.invalid.trustme.anno": "@SafeVarargs cannot be used here: {0}",
};

export const warnings = {
  "unchecked.varargs.non.reifiable.type": "the array of {0} that this parameter gets cannot be checked at run time",
};

export const fragments = {
  "functional.many.methods": "{0} has several abstract methods: {1}",
  "functional.no.method": "{0} has no abstract method",
  "functional.not.interface": "{0} is not an ordinary interface",
  "functional.sealed": "{0} is sealed",
  "safe.varargs.fixed.arity": "{0} has no variable arity parameter",
  "safe.varargs.overridable": "{0} could be overridden; make it static, final or private",
};
