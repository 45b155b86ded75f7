// release: 22
// Code that falls into a guarded case gets a copy of what follows; several plain labels need none.
class FallingIntoPatterns {
    void fall(Object value) {
        switch (value) {
            case Integer _:
                System.gc();
            case String _ when value != this:
                System.gc();
            case Long _, Short _:
                System.gc();
            default: {
            }
        }
    }
}
