package cortado.processing;

import java.util.*;
import javax.lang.model.element.*;
import javax.lang.model.type.DeclaredType;

/** An annotation. As the value of another's element it is its own {@link AnnotationValue}. */
final class Mark extends Value implements AnnotationMirror {
    final ClassElement type;
    /** The container that the compiler has put around repeated annotations. */
    final boolean isImplicit;
    /** The elements that were written. */
    final Map<String, Value> values;

    Mark(ClassElement type, int position, boolean isImplicit, Map<String, Value> values) {
        super(position, null);
        this.type = type;
        this.isImplicit = isImplicit;
        this.values = values;
    }

    static boolean holds(List<Mark> marks, Value part) {
        for (Mark mark : marks) if (mark.holds(part)) return true;
        return false;
    }

    @Override
    boolean holds(Value part) {
        for (Value value : values.values()) if (value.holds(part)) return true;
        return this == part;
    }

    boolean is(Class<?> annotation) {
        return type.binaryName.equals(annotation.getName());
    }

    /** The annotations in its {@code value}. */
    List<Mark> contained() {
        List<Mark> marks = new ArrayList<>();
        Value value = values.get("value");
        if (value != null) for (Value item : value.items()) if (item instanceof Mark mark) marks.add(mark);
        return marks;
    }

    @Override
    public Object getValue() {
        return this;
    }

    @Override
    public DeclaredType getAnnotationType() {
        return type.erasure();
    }

    @Override
    public Map<MethodElement, Value> getElementValues() {
        Map<MethodElement, Value> byElement = new LinkedHashMap<>();
        for (Map.Entry<String, Value> entry : values.entrySet()) {
            byElement.put(elementNamed(entry.getKey()), entry.getValue());
        }
        return byElement;
    }

    private MethodElement elementNamed(String name) {
        for (BaseElement member : type.getEnclosedElements()) {
            if (member instanceof MethodElement element && element.name.equals(name)) return element;
        }
        // A class file may use an annotation interface that is missing, or has changed.
        return MethodElement.absentElement(type, name);
    }

    Map<MethodElement, Value> withDefaults() {
        Map<MethodElement, Value> all = getElementValues();
        for (BaseElement member : type.getEnclosedElements()) {
            if (member instanceof MethodElement element && element.getDefaultValue() != null) {
                all.putIfAbsent(element, element.getDefaultValue());
            }
        }
        return all;
    }

    @Override
    public String toString() {
        if (values.isEmpty()) return "@" + type;
        StringJoiner text = new StringJoiner(", ", "@" + type + "(", ")");
        for (Map.Entry<String, Value> entry : values.entrySet()) {
            boolean isLone = values.size() == 1 && entry.getKey().equals("value");
            text.add(isLone ? entry.getValue().toString() : entry.getKey() + "=" + entry.getValue());
        }
        return text.toString();
    }
}
