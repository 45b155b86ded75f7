package cortado.processing;

import java.util.List;
import javax.lang.model.element.*;
import javax.lang.model.type.TypeMirror;

/** The value of an annotation's element. */
class Value implements AnnotationValue {
    /** An offset in the source file, or -1. */
    final int position;
    private final Object content;

    Value(int position, Object content) {
        this.position = position;
        this.content = content;
    }

    @Override
    public Object getValue() {
        return content;
    }

    @SuppressWarnings("unchecked")
    List<Value> items() {
        return content instanceof List<?> ? (List<Value>) content : Items.none();
    }

    /** Whether {@code part} is this value or lies within it. */
    boolean holds(Value part) {
        for (Value item : items()) if (item.holds(part)) return true;
        return this == part;
    }

    @Override
    public <R, P> R accept(AnnotationValueVisitor<R, P> visitor, P p) {
        Object value = getValue();
        if (value instanceof String text) return visitor.visitString(text, p);
        if (value instanceof Boolean truth) return visitor.visitBoolean(truth, p);
        if (value instanceof Integer number) return visitor.visitInt(number, p);
        if (value instanceof Long number) return visitor.visitLong(number, p);
        if (value instanceof Byte number) return visitor.visitByte(number, p);
        if (value instanceof Short number) return visitor.visitShort(number, p);
        if (value instanceof Character unit) return visitor.visitChar(unit, p);
        if (value instanceof Float number) return visitor.visitFloat(number, p);
        if (value instanceof Double number) return visitor.visitDouble(number, p);
        if (value instanceof TypeMirror type) return visitor.visitType(type, p);
        if (value instanceof VariableElement constant) return visitor.visitEnumConstant(constant, p);
        if (value instanceof Mark mark) return visitor.visitAnnotation(mark, p);
        return visitor.visitArray(items(), p);
    }

    @Override
    public String toString() {
        if (content instanceof List<?> items) return "{" + Items.join(items, ", ") + "}";
        if (content instanceof Mirror) return content + ".class";
        return content instanceof Short ? content.toString() : Literals.of(content);
    }

    static final class EnumConstant extends Value {
        final String name;
        private final ClassElement type;

        EnumConstant(int position, ClassElement type, String name) {
            super(position, null);
            this.type = type;
            this.name = name;
        }

        @Override
        public Object getValue() {
            for (BaseElement member : type.getEnclosedElements()) {
                if (member instanceof Variable field && field.name.equals(name)) return field;
            }
            // A class file may name a constant of an enum that is missing, or has changed.
            return Variable.absentConstant(type, name);
        }

        @Override
        public String toString() {
            return name;
        }
    }

    /** Processors recognize a value that is not yet known by this text. */
    static final class Erroneous extends Value {
        /** For a class literal, the type that was written. */
        final Mirror type;

        Erroneous(int position, Mirror type) {
            super(position, "<error>");
            this.type = type;
        }

        @Override
        public String toString() {
            return "<error>";
        }
    }
}
