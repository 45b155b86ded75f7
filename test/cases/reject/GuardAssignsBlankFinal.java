// key: compiler.err.cannot.assign.not.declared.guard
class GuardAssignsBlankFinal {
    void go(Object o) { final boolean seen; switch (o) { case String s when seen = s.isEmpty() -> {} default -> {} } }
}
