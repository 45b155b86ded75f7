package cortado.processing;

import java.util.*;

/** Supertypes, members as seen from a type, and capture (JLS 4.5.2, 4.10, 5.1.10). */
final class Hierarchy {
    final Model model;
    final Mapping erasure;

    Hierarchy(Model model) {
        this.model = model;
        erasure = Mapping.erasure(model);
    }

    /** {@code declared} is written in terms of the type parameters of {@code site}'s class. */
    Mirror seenFrom(Declared site, Mirror declared) {
        List<Mirror> formals = site.element.asType().allArguments();
        List<Mirror> actuals = site.allArguments();
        if (formals.isEmpty()) return declared;
        return (actuals.size() == formals.size() ? Mapping.substitution(formals, actuals) : erasure).apply(declared);
    }

    /** A class's own type has its supertypes as they are written, annotated variables and all. */
    private Mirror asSupertypeOf(Declared type, Mirror written) {
        return type == type.element.asType() ? written : seenFrom(type, written);
    }

    /** {@code Object} for an interface, and null for {@code Object} itself. */
    private Mirror superclassOf(Mirror type) {
        if (type instanceof ArrayOf array) {
            boolean isLowest = array.component instanceof Simple || array.component.isError()
                    || array.component instanceof Declared element && element.element.isObject();
            if (!isLowest) return new ArrayOf(Objects.requireNonNullElse(superclassOf(array.component), array.component), Items.none());
            return Intersection.of(List.of(model.object(), model.platformClass("java/io/Serializable").erasure(), model.platformClass("java/lang/Cloneable").erasure()));
        }
        if (type instanceof TypeVar || type instanceof Intersection) {
            Mirror first = Intersection.partsOf(type instanceof TypeVar variable ? variable.getUpperBound() : type).get(0);
            return first instanceof Declared bound && bound.element.isInterface() ? model.object() : first;
        }
        if (!(type instanceof Declared declared)) return null;
        if (declared.element.isInterface()) return model.object();
        if (!(declared.element.getSuperclass() instanceof Declared parent)) return null;
        return parent.isError() ? parent.element.erasure() : asSupertypeOf(declared, parent);
    }

    List<Mirror> directSupertypes(Mirror type) {
        if (type instanceof Intersection all) return all.getBounds();
        List<Mirror> all = new ArrayList<>();
        Mirror superclass = superclassOf(type);
        if (superclass != null) all.add(superclass);
        if (type instanceof TypeVar variable) {
            for (Mirror bound : Intersection.partsOf(variable.getUpperBound())) if (bound != superclass) all.add(bound);
        } else if (type instanceof Declared declared) {
            for (Mirror parent : declared.element.getInterfaces()) if (!parent.isError()) all.add(asSupertypeOf(declared, parent));
        }
        return all;
    }

    /** The supertype of {@code type} whose class is {@code wanted}, or null. */
    Declared supertypeWithClass(Mirror type, ClassElement wanted) {
        if (type instanceof Declared declared) {
            if (declared.element == wanted) return declared;
            if (!declared.element.isSubclassOf(wanted)) return null;
        }
        if (type instanceof Simple) return null;
        if (wanted.isObject()) return wanted.erasure();
        if (type instanceof ArrayOf) {
            return wanted.binaryName.equals("java.io.Serializable") || wanted.binaryName.equals("java.lang.Cloneable") ? wanted.erasure() : null;
        }
        for (Mirror parent : directSupertypes(type)) {
            Declared found = supertypeWithClass(parent, wanted);
            if (found != null) return found;
        }
        return null;
    }

    Mirror memberType(Declared site, BaseElement member) {
        if (member.has(Flags.STATIC) || !(member.getEnclosingElement() instanceof ClassElement owner)) return member.asType();
        Declared base = supertypeWithClass(site, owner);
        return base == null ? member.asType() : seenFrom(base, member.asType());
    }

    Mirror capture(Mirror type) {
        if (!(type instanceof Declared declared) || declared.isError()) return type;
        Declared outer = declared.outer == null ? null : (Declared) capture(declared.outer);
        List<Mirror> arguments = new ArrayList<>(declared.arguments);
        List<TypeParameter> formals = declared.element.getTypeParameters();
        if (formals.size() != arguments.size()) return type;
        for (int i = 0; i < arguments.size(); i++) {
            if (!(arguments.get(i) instanceof Wildcard wildcard)) continue;
            Object[] none = new Object[0];
            TypeVar fresh = new TypeParameter(declared.element, new Object[] {"<captured wildcard>", -1, none, none}).asType();
            fresh.wildcard = wildcard;
            arguments.set(i, fresh);
        }
        if (outer == declared.outer && arguments.equals(declared.arguments)) return type;
        Declared captured = Declared.of(declared.element, Items.of(arguments), outer);
        for (int i = 0; i < arguments.size(); i++) {
            if (!(declared.arguments.get(i) instanceof Wildcard wildcard)) continue;
            Mirror bound = seenFrom(captured, formals.get(i).asType().getUpperBound());
            ((TypeVar) arguments.get(i)).upperBound = wildcard.upper == null ? bound : greatestLowerBound(wildcard.upper, bound);
        }
        return captured;
    }

    /** It goes by classes alone, since the bounds may name variables that have no bounds yet. */
    private Mirror greatestLowerBound(Mirror written, Mirror declared) {
        List<Mirror> parts = new ArrayList<>(List.of(written));
        for (Mirror bound : Intersection.partsOf(declared)) {
            if (bound instanceof Declared other && supertypeWithClass(written, other.element) != null) continue;
            if (written instanceof Declared own && bound instanceof Declared && supertypeWithClass(bound, own.element) != null)
                parts.remove(written);
            parts.add(bound instanceof Declared other && other.element.isInterface() ? parts.size() : 0, bound);
        }
        return Intersection.of(parts);
    }
}
