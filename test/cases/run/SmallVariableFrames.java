// A frame is written in full where a slot changes between `int` and a smaller type.
public class SmallVariableFrames {
    static final boolean DEBUG = false;

    SmallVariableFrames(Object inPrologue) {}

    SmallVariableFrames() {
        this(new Object() {
            Object self = this, inner = new Object() { Object outer = self; boolean isOn = DEBUG || true; };
        });
    }

    public static void main(String[] args) {
        { byte small = 1; int sign = args.length > 0 ? small : -small; }
        for (int i = 0; i < 2; i++) System.out.println(i);
        { char small = 1; int sign = args.length > 0 ? small : -small; }
        for (short i = 0; i < 2; i++) System.out.println(i);
    }
}
