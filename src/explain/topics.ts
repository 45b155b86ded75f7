// The kinds of remark that `cortado explain` makes, each with the rule behind it.

export interface Topic {
  readonly rule: string;
  /** Such as `JLS 15.29`. */
  readonly section: string;
  readonly isAdvice: boolean;
}

function decision(section: string, rule: string): Topic {
  return { rule, section, isAdvice: false };
}

function advice(section: string, rule: string): Topic {
  return { rule, section, isAdvice: true };
}

const SWITCH_COST: string =
  "The cost is javac's estimate, not a time: the size in words, plus three for each comparison that it assumes (three for a table, one a label for a lookup). The JIT picks its own code for either.";

export const TOPICS = {
  fold: decision("JLS 15.29", "An expression built only from constants is computed by the compiler."),
  inline: decision("JLS 13.1", "The value of a constant variable is copied into each class that uses it."),
  "dead-branch": decision("JLS 14.22", "The branch that a constant condition rules out is checked, but gets no code."),
  "dead-code": decision("JLS 14.22", "No code is written for a statement that no instruction leads to."),
  kept: decision(
    "JLS 15.29",
    "The compiler drops only what a constant expression rules out. The rest is left to the JIT.",
  ),
  unreachable: decision(
    "JLS 14.22",
    "A statement that cannot be reached is an error. Loops take constant conditions into account.",
  ),
  reachable: decision(
    "JLS 14.22",
    "An if counts as going either way even when its condition is constant, so that a flag can switch code off.",
  ),
  "switch-table": decision(
    "JVMS 3.10",
    `A switch is a tableswitch if that costs no more than a lookupswitch. ${SWITCH_COST}`,
  ),
  "switch-lookup": decision("JVMS 3.10", `A switch is a lookupswitch if a table would cost more. ${SWITCH_COST}`),
  "string-switch": decision(
    "JLS 14.11",
    "A switch on strings finds a case number by hashCode and equals, then switches on that number.",
  ),
  "enum-switch": decision(
    "JLS 13.4.26",
    "A switch on an enum must survive a reordering of the constants, unless both are compiled together.",
  ),
  "pattern-switch": decision(
    "JLS 14.11",
    "A switch with patterns asks a bootstrap method for the first label that matches.",
  ),
  concatenation: decision(
    "JLS 15.18.1",
    "How strings are joined is the compiler's choice: invokedynamic from Java 9, StringBuilder before.",
  ),
  box: decision("JLS 5.1.7", "A primitive is boxed by valueOf where a reference is needed."),
  unbox: decision("JLS 5.1.8", "A box is opened where a primitive is needed, which throws if it is null."),
  varargs: decision("JLS 15.12.4.2", "Variable arguments are passed in a new array."),
  "erasure-cast": decision("JLS 4.6", "Type arguments are erased, so a generic result is cast where it is used."),
  foreach: decision(
    "JLS 14.14.2",
    "An enhanced for is an index loop over an array, or an iterator loop over an Iterable.",
  ),
  resources: decision("JLS 14.20.3", "Resources are closed in reverse order, on every way out of the block."),
  assert: decision("JLS 14.10", "An assertion is an if on a flag that is set when its class is initialized."),
  overload: decision(
    "JLS 15.12.2",
    "The most specific applicable method is chosen; boxing, and then variable arity, count only if nothing else applies.",
  ),
  inference: decision("JLS 18.5", "Type arguments are inferred from the arguments and the target type."),
  var: decision("JLS 14.4.1", "A var has the type of its initializer."),
  "function-type": decision("JLS 15.27.3", "A lambda or method reference takes its type from its target."),
  lambda: decision(
    "JLS 15.27.4",
    "A lambda's body becomes a private method; invokedynamic makes the object at run time.",
  ),
  "class-captures": decision("JLS 8.1.3", "A local class gets a copy of each local variable that it uses."),
  "outer-instance": decision("JLS 8.1.3", "An inner class holds its enclosing instance in a hidden field."),
  accessor: decision(
    "JLS 6.6",
    "Where the JVM would refuse an access that the language allows, a hidden method does it.",
  ),
  bridge: decision(
    "JLS 8.4.8.3",
    "The JVM overrides by erased descriptor, so a bridge forwards calls from the inherited one.",
  ),
  "code-size": decision(
    "JVMS 4.7.3",
    "A method has at most 65,535 bytes of code. By default HotSpot compiles up to 8,000, and may inline up to 35, or 325 at a hot call. It does not inline a call that is spread over three or more receiver types.",
  ),
  "concatenation-in-loop": advice(
    "JLS 15.26.2",
    "Each concatenation makes a new string and copies all that is there, so the time grows with the square of the length.",
  ),
  "boxing-in-loop": advice(
    "JLS 5.1.7",
    "A box cannot change, so an update makes a new one, unless the value is a small whole number or the JIT can remove it.",
  ),
  "chain-could-be-switch": advice(
    "JLS 14.11",
    "A switch names its value once and refuses a repeated label. For a few tests, HotSpot runs both about as fast.",
  ),
  "double-checked-locking": advice(
    "JLS 17.4",
    "Without volatile, another thread may see the reference before the object's fields.",
  ),
  "identity-comparison": advice("JLS 15.21.3", "On references, == asks whether they are the same object."),
};

export type TopicName = keyof typeof TOPICS;

export function isTopic(name: string): name is TopicName {
  return Object.hasOwn(TOPICS, name);
}
