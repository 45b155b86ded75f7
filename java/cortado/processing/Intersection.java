package cortado.processing;

import java.util.List;
import javax.lang.model.type.*;

final class Intersection extends Mirror implements IntersectionType {
    private final List<Mirror> bounds;

    Intersection(List<Mirror> bounds) {
        super(Items.none());
        this.bounds = bounds;
    }

    /** A lone bound stands for itself. */
    static Mirror of(List<Mirror> bounds) {
        return bounds.size() == 1 ? bounds.get(0) : new Intersection(Items.of(bounds));
    }

    static List<Mirror> partsOf(Mirror type) {
        return type instanceof Intersection all ? all.bounds : List.of(type);
    }

    @Override
    Mirror map(Mapping mapping) {
        List<Mirror> mapped = mapping.applyAll(bounds);
        return mapped == bounds ? this : new Intersection(mapped);
    }

    @Override
    public List<Mirror> getBounds() {
        return bounds;
    }

    @Override
    public TypeKind getKind() {
        return TypeKind.INTERSECTION;
    }

    @Override
    public <R, P> R accept(TypeVisitor<R, P> visitor, P p) {
        return visitor.visitIntersection(this, p);
    }

    @Override
    public String toString() {
        boolean startsWithInterface = bounds.get(0) instanceof Declared first && first.element.isInterface();
        return (startsWithInterface ? "java.lang.Object&" : "") + Items.join(bounds, "&");
    }
}
