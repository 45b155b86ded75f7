package cortado.processing;

import java.util.*;
import javax.lang.model.type.TypeKind;

/**
 * Sameness, subtyping, containment and assignability (JLS 4.3.4, 4.5.1, 4.10, 5.2). Processors ask these by the ten
 * thousand, so they are answered here rather than by the compiler. A type in error is related to every type.
 */
final class Relations {
    /** With `class C<T> extends N<N<? super C<C<T>>>>`, subtyping need not end. */
    private static final int MAX_DEPTH = 64;

    private final Hierarchy hierarchy;
    private final Model model;
    private int depth;

    Relations(Hierarchy hierarchy) {
        this.hierarchy = hierarchy;
        model = hierarchy.model;
    }

    boolean isSame(Mirror a, Mirror b) {
        if (a == b || a.isError() || b.isError()) return true;
        if (a instanceof Declared x && b instanceof Declared y) return x.element == y.element && areSame(x.allArguments(), y.allArguments());
        if (a instanceof ArrayOf x && b instanceof ArrayOf y) return isSame(x.component, y.component);
        if (a instanceof TypeVar x && b instanceof TypeVar y) return x.original == y.original;
        if (a instanceof Wildcard x && b instanceof Wildcard y) return isSame(upperOf(x), upperOf(y)) && isSame(lowerOf(x), lowerOf(y));
        if (a instanceof Intersection x && b instanceof Intersection y) return covers(x, y) && covers(y, x);
        if (a instanceof Signature x && b instanceof Signature y) {
            return haveSameParameters(x, y) && isSame(x.result, Mapping.substitution(y.variables, x.variables).apply(y.result));
        }
        return a instanceof Simple.Primitive && a.getKind() == b.getKind();
    }

    private boolean areSame(List<Mirror> a, List<Mirror> b) {
        if (a.size() != b.size()) return false;
        for (int i = 0; i < a.size(); i++) if (!isSame(a.get(i), b.get(i))) return false;
        return true;
    }

    private boolean covers(Intersection a, Intersection b) {
        return b.getBounds().stream().allMatch(part -> a.getBounds().stream().anyMatch(other -> isSame(part, other)));
    }

    private Mirror upperOf(Mirror argument) {
        return !(argument instanceof Wildcard wildcard) ? argument : wildcard.upper == null ? model.object() : upperOf(wildcard.upper);
    }

    private static Mirror lowerOf(Mirror argument) {
        return !(argument instanceof Wildcard wildcard) ? argument : wildcard.lower == null ? Simple.NULL : lowerOf(wildcard.lower);
    }

    /** Without capturing {@code sub} first, as {@code Types.isSubtype} is under javac. */
    boolean isSubtype(Mirror sub, Mirror sup) {
        if (sub == sup || sub.isError() || sup.isError()) return true;
        if (sup instanceof Intersection all) {
            for (Mirror part : all.getBounds()) if (!isSubtype(sub, part)) return false;
            return true;
        }
        Mirror lower = sup instanceof TypeVar variable ? variable.getLowerBound() : sup instanceof Wildcard ? lowerOf(sup) : Simple.NULL;
        if (lower != Simple.NULL) return isSubtype(sub, lower);
        if (sub instanceof Simple.Primitive) return sup instanceof Simple.Primitive && widens(sub.getKind(), sup.getKind());
        if (sub == Simple.NULL) return sup instanceof Declared || sup instanceof ArrayOf || sup instanceof TypeVar;
        if (sub instanceof TypeVar variable) return isSame(sub, sup) || isSubtype(variable.getUpperBound(), sup);
        if (sub instanceof ArrayOf a && sup instanceof ArrayOf b) {
            return a.component instanceof Simple ? isSame(a.component, b.component) : isSubtype(a.component, b.component);
        }
        if (sub instanceof Wildcard || !(sup instanceof Declared wanted)) return false;
        Declared found = hierarchy.supertypeWithClass(sub, wanted.element);
        return found != null && argumentsFit(found.allArguments(), wanted.allArguments());
    }

    private static boolean widens(TypeKind from, TypeKind to) {
        if (from == to) return true;
        return from != TypeKind.BOOLEAN && to != TypeKind.CHAR && Simple.formOf(from) < Simple.formOf(to);
    }

    private boolean argumentsFit(List<Mirror> found, List<Mirror> wanted) {
        if (wanted.isEmpty() || depth > MAX_DEPTH) return true;
        if (found.size() != wanted.size()) return false;
        depth++;
        try {
            for (int i = 0; i < found.size(); i++) if (!contains(wanted.get(i), found.get(i))) return false;
            return true;
        } finally {
            depth--;
        }
    }

    boolean contains(Mirror container, Mirror argument) {
        if (!(container instanceof Wildcard wildcard)) return isSame(container, argument);
        if (argument.isError() || argument instanceof TypeVar variable && variable.wildcard == wildcard) return true;
        if (wildcard.lower != null) return isSubtype(lowerOf(wildcard), lowerOf(argument));
        return wildcard.upper == null || isSubtype(upperOf(argument), upperOf(wildcard));
    }

    boolean isAssignable(Mirror from, Mirror to) {
        if (from.isError() || to.isError()) return true;
        boolean isFromPrimitive = from instanceof Simple.Primitive;
        if (isFromPrimitive == to instanceof Simple.Primitive) return widensOrConvertsUnchecked(from, to);
        if (isFromPrimitive) return isSubtype(model.platformClass(((Simple.Primitive) from).box).erasure(), to);
        Mirror unboxed = unboxed(from);
        return unboxed != null && isSubtype(unboxed, to);
    }

    /** JLS 5.1.9. */
    private boolean widensOrConvertsUnchecked(Mirror from, Mirror to) {
        if (from instanceof ArrayOf a && to instanceof ArrayOf b && !(a.component instanceof Simple)) {
            return widensOrConvertsUnchecked(a.component, b.component);
        }
        if (isSubtype(hierarchy.capture(from), to)) return true;
        if (from instanceof TypeVar variable) return widensOrConvertsUnchecked(variable.getUpperBound(), to);
        Declared found = to instanceof Declared wanted ? hierarchy.supertypeWithClass(from, wanted.element) : null;
        return found != null && found.isRaw();
    }

    /** Null if it has no unboxing conversion. */
    Simple.Primitive unboxed(Mirror type) {
        Mirror bound = type;
        while (bound instanceof TypeVar variable) bound = Intersection.partsOf(variable.getUpperBound()).get(0);
        if (!(bound instanceof Declared declared)) return null;
        for (Simple simple : Simple.BY_FORM) {
            if (simple instanceof Simple.Primitive primitive && model.platformClass(primitive.box) == declared.element) return primitive;
        }
        return null;
    }

    /** JLS 8.4.2. */
    boolean isSubsignature(Signature a, Signature b) {
        return haveSameParameters(a, b) || a.variables.isEmpty() && areSame(a.parameters, hierarchy.erasure.applyAll(b.parameters));
    }

    private boolean haveSameParameters(Signature a, Signature b) {
        if (a.variables.size() != b.variables.size()) return false;
        Mapping renaming = Mapping.substitution(b.variables, a.variables);
        for (int i = 0; i < a.variables.size(); i++) {
            if (!isSame(a.variables.get(i).getUpperBound(), renaming.apply(b.variables.get(i).getUpperBound()))) return false;
        }
        return areSame(a.parameters, renaming.applyAll(b.parameters));
    }
}
