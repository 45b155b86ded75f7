// key: compiler.err.pattern.dominated
class DominanceInsideOneLabel {
    void go(Object o, boolean on) { switch (o) { case CharSequence _, String _ when on -> {} default -> {} } }
}
