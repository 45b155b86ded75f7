// key: compiler.warn.possible.this.escape
// rule: A method that a constructor calls may be overridden, and then runs before its own class is initialized.
// jls: 12.5
// options: -Xlint:this-escape

public class PossibleThisEscape {
    public PossibleThisEscape() {
        reset();
    }
    public void reset() {}
}
