// key: compiler.err.instanceof.reifiable.not.safe
// rule: Type arguments are erased, so instanceof cannot test them.
// jls: 15.20.2

class InstanceofReifiableNotSafe {
  boolean b = new Object() instanceof java.util.List<String>;
}
