package cortado.processing;

import java.util.*;
import javax.lang.model.type.*;

/** A type with no parts. */
abstract class Simple extends Mirror {
    static final Simple VOID = new Nothing(TypeKind.VOID, "void", null);
    static final Simple NONE = new Nothing(TypeKind.NONE, "none", null);
    static final Null NULL = new Null();
    /** In the order of src/model/types.ts, in which the numeric types widen. */
    static final Simple[] BY_FORM = {
        primitive(TypeKind.BOOLEAN, "Boolean"), primitive(TypeKind.BYTE, "Byte"), primitive(TypeKind.SHORT, "Short"),
        primitive(TypeKind.CHAR, "Character"), primitive(TypeKind.INT, "Integer"), primitive(TypeKind.LONG, "Long"),
        primitive(TypeKind.FLOAT, "Float"), primitive(TypeKind.DOUBLE, "Double"), VOID, NONE
    };

    private final TypeKind kind;
    private final String name;

    Simple(TypeKind kind, String name, List<Mark> annotations) {
        super(annotations);
        this.kind = kind;
        this.name = name;
    }

    private static Primitive primitive(TypeKind kind, String box) {
        return new Primitive(kind, "java/lang/" + box, Items.none());
    }

    /** The index in {@link #BY_FORM}, or -1. */
    static int formOf(TypeKind kind) {
        for (int i = 0; i < BY_FORM.length; i++) if (BY_FORM[i].kind == kind) return i;
        return -1;
    }

    @Override
    public TypeKind getKind() {
        return kind;
    }

    @Override
    public String toString() {
        return prefix() + name;
    }

    static final class Primitive extends Simple implements PrimitiveType {
        /** The binary name of its box, with slashes. */
        final String box;

        Primitive(TypeKind kind, String box, List<Mark> annotations) {
            super(kind, kind.name().toLowerCase(Locale.ROOT), annotations);
            this.box = box;
        }

        @Override
        Mirror with(List<Mark> others) {
            return others.isEmpty() ? BY_FORM[formOf(getKind())] : new Primitive(getKind(), box, others);
        }

        @Override
        public <R, P> R accept(TypeVisitor<R, P> visitor, P p) {
            return visitor.visitPrimitive(this, p);
        }
    }

    static final class Nothing extends Simple implements NoType {
        /** The package or module whose type this is. */
        final BaseElement element;

        Nothing(TypeKind kind, String name, BaseElement element) {
            super(kind, name, Items.none());
            this.element = element;
        }

        @Override
        public <R, P> R accept(TypeVisitor<R, P> visitor, P p) {
            return visitor.visitNoType(this, p);
        }
    }

    static final class Null extends Simple implements NullType {
        Null() {
            super(TypeKind.NULL, "<nulltype>", Items.none());
        }

        @Override
        public <R, P> R accept(TypeVisitor<R, P> visitor, P p) {
            return visitor.visitNull(this, p);
        }
    }
}
