// release: 21
class ParenthesizedEnumLabel {
    void go(Thread.State s) { switch (s) { case (Thread.State.NEW) -> {} default -> {} } }
}
