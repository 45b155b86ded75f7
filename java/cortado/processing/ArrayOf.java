package cortado.processing;

import java.util.List;
import javax.lang.model.type.*;

final class ArrayOf extends Mirror implements ArrayType {
    final Mirror component;

    ArrayOf(Mirror component, List<Mark> annotations) {
        super(annotations);
        this.component = component;
    }

    @Override
    Mirror with(List<Mark> others) {
        return new ArrayOf(component, others);
    }

    @Override
    Mirror map(Mapping mapping) {
        Mirror mapped = mapping.apply(component);
        return mapped == component ? this : new ArrayOf(mapped, getAnnotationMirrors());
    }

    @Override
    public Mirror getComponentType() {
        return component;
    }

    @Override
    public TypeKind getKind() {
        return TypeKind.ARRAY;
    }

    @Override
    public <R, P> R accept(TypeVisitor<R, P> visitor, P p) {
        return visitor.visitArray(this, p);
    }

    /** Under javac, arrays alone of all types are equal by their structure. */
    @Override
    public boolean equals(Object other) {
        return other instanceof ArrayOf array && array.component.equals(component);
    }

    @Override
    public int hashCode() {
        return component.hashCode() + 1;
    }

    /** As in source: {@code int @A [][]}. */
    @Override
    public String toString() {
        StringBuilder brackets = new StringBuilder();
        Mirror type = this;
        for (; type instanceof ArrayOf array; type = array.component) {
            brackets.append(type.getAnnotationMirrors().isEmpty() ? "" : " " + type.prefix()).append("[]");
        }
        return type.toString() + brackets;
    }
}
