// key: compiler.warn.possible.this.escape.location
// key: compiler.warn.possible.this.escape
// rule: An object can also escape from its constructor through the private methods that it calls.
// jls: 12.5
// options: -Xlint:this-escape

public class PossibleThisEscapeLocation {
    public PossibleThisEscapeLocation() {
        start();
    }
    private void start() {
        reset();
    }
    public void reset() {}
}
