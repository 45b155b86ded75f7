// Message templates: flow analysis. {0}, {1}… stand for the arguments.

export const errors = {
  "cannot.assign.not.declared.guard": "a guard cannot assign {0}, which is declared outside it",
  "cant.ref.non.effectively.final.var": "{1} cannot use the local variable {0}, because its value changes",
  "except.already.caught": "an earlier catch clause already catches {0}",
  "except.never.thrown.in.try": "nothing in the try block can throw {0}",
  "final.parameter.may.not.be.assigned": "the parameter {0} is final, so it cannot be assigned",
  "initializer.must.be.able.to.complete.normally": "this initializer can never reach its end",
  "missing.ret.stmt": "the method can reach its end without returning a value",
  "multicatch.parameter.may.not.be.assigned": "{0} catches several types, so it is final and cannot be assigned",
  "not.exhaustive": "this switch expression has no case for some values",
  "not.exhaustive.statement": "this switch must cover every value, and has no case for some",
  "rule.completes.normally": "this case can reach its end without yielding a value",
  "switch.expression.completes.normally": "the last case can reach the end of the switch without yielding a value",
  "try.with.resources.expr.effectively.final.var": "{0} cannot be a resource, because its value can change",
  "unreachable.stmt": "this statement can never be reached",
  "unreported.exception.default.constructor": "the default constructor does not declare {0}, which super() throws",
  "unreported.exception.implicit.close": "closing {1} can throw {0}, which is neither caught nor declared",
  "unreported.exception.need.to.catch.or.throw": "this can throw {0}, which is neither caught nor declared",
  "var.might.already.be.assigned": "the final variable {0} may have a value already",
  "var.might.be.assigned.in.loop": "the final variable {0} may be assigned again when the loop repeats",
  "var.might.not.have.been.initialized": "{0} may not have a value here",
  "var.not.initialized.in.default.constructor": "the final field {0} never gets a value: the class has no constructor",
};

export const warnings = {
  "finally.cannot.complete": "this finally block never reaches its end, so it discards any exception or result",
  "possible.fall-through.into.case": "the case above can run on into this one",
  "try.explicit.close.call": "the try statement will close this resource again",
  "try.resource.not.referenced": "the resource {0} is never used; it could be named '_'",
  "try.resource.throws.interrupted.exc": "closing a {0} can throw InterruptedException, which may be suppressed",
  "unreachable.catch": "this clause never runs: the try block throws only {0}, which is caught above",
  "unreachable.catch.1": "this clause never runs: the try block throws only {0}, which are caught above",
};

export const fragments = {
  "changed.here": "its value changes here",
  "declared.without.value": "it is declared here",
  guard: "a guard",
  "help.add.cases": "add a default, or a case for: {0}",
  "help.add.default": "add a default",
  "help.catch.in.lambda": "catch it inside the lambda: {0} does not allow it",
  "help.catch.or.declare": "catch it, or add 'throws {0}' to the declaration",
  "help.copy.variable": "copy {0} into a new variable, and use that",
  "inner.cls": "an inner class",
  lambda: "a lambda",
  "unreachable.endless.loop": "this loop never ends: its condition is always true, and no break leaves it",
  "unreachable.every.branch": "every branch of this statement jumps away",
  "unreachable.false.condition": "this condition is always false",
  "unreachable.jump": "control leaves here",
};
