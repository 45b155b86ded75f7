// release: 21
class VarArrayPattern { record Box(Object o) {} boolean go(Object x) { return x instanceof Box(var[] v); } }
