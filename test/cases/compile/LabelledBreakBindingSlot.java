// release: 21
class LabelledBreakBindingSlot {
    void go(Object o) { scan: while (!(o instanceof Long n)) { break scan; } int after = 1; }
}
