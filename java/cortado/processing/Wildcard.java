package cortado.processing;

import java.util.List;
import javax.lang.model.type.*;

final class Wildcard extends Mirror implements WildcardType {
    /** At most one is not null. */
    final Mirror upper, lower;

    Wildcard(Mirror upper, Mirror lower, List<Mark> annotations) {
        super(annotations);
        this.upper = upper;
        this.lower = lower;
    }

    @Override
    Mirror with(List<Mark> others) {
        return new Wildcard(upper, lower, others);
    }

    @Override
    Mirror map(Mapping mapping) {
        Mirror newUpper = upper == null ? null : mapping.apply(upper);
        Mirror newLower = lower == null ? null : mapping.apply(lower);
        if (newUpper == upper && newLower == lower) return this;
        // `? extends T` with `? extends X` for T is `? extends X`.
        if (newUpper instanceof Wildcard inner && inner.upper != null) newUpper = inner.upper;
        return new Wildcard(newUpper, newLower, getAnnotationMirrors());
    }

    @Override
    public Mirror getExtendsBound() {
        return upper;
    }

    @Override
    public Mirror getSuperBound() {
        return lower;
    }

    @Override
    public TypeKind getKind() {
        return TypeKind.WILDCARD;
    }

    @Override
    public <R, P> R accept(TypeVisitor<R, P> visitor, P p) {
        return visitor.visitWildcard(this, p);
    }

    @Override
    public String toString() {
        return prefix() + (upper != null ? "? extends " + upper : lower != null ? "? super " + lower : "?");
    }
}
