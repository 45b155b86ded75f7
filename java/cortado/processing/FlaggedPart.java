package cortado.processing;

/** A method or variable. Its description goes on with its flags and the offset at which it starts. */
abstract class FlaggedPart extends Part {
    private static final int FLAGS = 3, START = 4;

    FlaggedPart(BaseElement owner, Object[] wire) {
        super(owner, wire);
    }

    @Override
    int flags() {
        return (Integer) wire[FLAGS];
    }

    @Override
    int start() {
        return (Integer) wire[START];
    }
}
