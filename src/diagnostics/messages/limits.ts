// Message templates: the limits of class files (JVMS 4.11). {0}, {1}… stand for the arguments.

export const errors = {
  "cannot.generate.class": "{0} cannot be compiled: the compiler needs the name {1} for a member of its own",
  "limit.code": "this needs more than the 65,535 bytes of code that one method can hold",
  "limit.code.too.large.for.try.stmt":
    "this part of a 'try' statement lies past the 65,535 bytes that a method can hold",
  "limit.dimensions": "an array type can have at most 255 dimensions",
  "limit.locals": "this method needs more than 65,535 slots for its local variables",
  "limit.parameters":
    "parameters can take at most 255 slots, counting 'this' and captured variables; a long or double takes two",
  "limit.pool": "this class needs more than the 65,534 constants that a class file can hold",
  "limit.stack": "this method needs an operand stack of more than 65,535 words",
  "limit.string": "a string constant can have at most 65,534 characters",
  "limit.string.overflow": 'the text that starts with "{0}" takes more than 65,535 bytes in a class file',
};

export const warnings = {};

export const fragments = {};
