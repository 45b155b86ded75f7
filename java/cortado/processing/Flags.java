package cortado.processing;

import java.util.*;
import javax.lang.model.element.Modifier;

/** The flags of an element: those of src/model/flags.ts. */
final class Flags {
    static final int PUBLIC = 0x1, PRIVATE = 0x2, PROTECTED = 0x4, STATIC = 0x8, FINAL = 0x10, SYNCHRONIZED = 0x20;
    static final int VOLATILE = 0x40, TRANSIENT = 0x80, VARARGS = 0x80, NATIVE = 0x100, INTERFACE = 0x200, ABSTRACT = 0x400;
    static final int STRICT = 0x800, ANNOTATION = 0x2000, ENUM = 0x4000, MANDATED = 0x8000, DEFAULT = 1 << 16;
    static final int SEALED = 1 << 17, NON_SEALED = 1 << 18, RECORD = 1 << 19, DEPRECATED = 1 << 20;
    static final int COMPACT_CONSTRUCTOR = 1 << 23, CANONICAL = 1 << 24;

    private Flags() {}

    static Set<Modifier> modifiers(int flags) {
        Set<Modifier> modifiers = EnumSet.noneOf(Modifier.class);
        for (Modifier modifier : Modifier.values()) if ((flags & of(modifier)) != 0) modifiers.add(modifier);
        return Collections.unmodifiableSet(modifiers);
    }

    private static int of(Modifier modifier) {
        return switch (modifier) {
            case PUBLIC -> PUBLIC;
            case PROTECTED -> PROTECTED;
            case PRIVATE -> PRIVATE;
            case ABSTRACT -> ABSTRACT;
            case DEFAULT -> DEFAULT;
            case STATIC -> STATIC;
            case SEALED -> SEALED;
            case NON_SEALED -> NON_SEALED;
            case FINAL -> FINAL;
            case TRANSIENT -> TRANSIENT;
            case VOLATILE -> VOLATILE;
            case SYNCHRONIZED -> SYNCHRONIZED;
            case NATIVE -> NATIVE;
            case STRICTFP -> STRICT;
            default -> 0;
        };
    }
}
