package cortado.processing;

import java.util.*;

/** A function from types to types: erasure, substitution, or the removal of annotations. */
abstract class Mapping {
    /** JLS 4.6. It also removes annotations. */
    static Mapping erasure(Model model) {
        return new Mapping() {
            @Override
            Mirror apply(Mirror type) {
                if (type instanceof Declared declared) return declared.element.erasure();
                if (type instanceof TypeVar variable) return apply(variable.getUpperBound());
                if (type instanceof Intersection all) return apply(all.getBounds().get(0));
                if (type instanceof Wildcard wildcard) return wildcard.upper == null ? model.object() : apply(wildcard.upper);
                return bare(type instanceof Signature signature ? signature.withVariables(Items.none()).map(this) : type.map(this));
            }
        };
    }

    static final Mapping STRIPPING = new Mapping() {
        @Override
        Mirror apply(Mirror type) {
            return bare(type.map(this));
        }
    };

    static Mapping substitution(List<? extends Mirror> from, List<? extends Mirror> to) {
        return new Mapping() {
            @Override
            Mirror apply(Mirror type) {
                if (type instanceof TypeVar variable) {
                    int index = from.indexOf(variable.original);
                    return index < 0 ? type : to.get(index);
                }
                return type instanceof Signature signature ? signature.withBoundsMapped(this).map(this) : type.map(this);
            }
        };
    }

    private static Mirror bare(Mirror type) {
        return type.getAnnotationMirrors().isEmpty() && !(type instanceof TypeVar) ? type : type.with(Items.none());
    }

    abstract Mirror apply(Mirror type);

    /** The very same list if nothing changes. */
    final List<Mirror> applyAll(List<Mirror> types) {
        List<Mirror> mapped = null;
        for (int i = 0; i < types.size(); i++) {
            Mirror type = apply(types.get(i));
            if (type != types.get(i) && mapped == null) mapped = new ArrayList<>(types);
            if (mapped != null) mapped.set(i, type);
        }
        return mapped == null ? types : Items.of(mapped);
    }
}
