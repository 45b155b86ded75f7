package cortado.processing;

import java.util.*;
import javax.lang.model.type.*;

/** A type variable: a declared one, a copy of one with other bounds, or the capture of a wildcard. */
final class TypeVar extends Mirror implements TypeVariable {
    final TypeParameter element;
    /** The variable of which this is an annotated use, or else itself. Variables are the same if these are. */
    final TypeVar original;
    /** The wildcard that it captures. */
    Wildcard wildcard;
    /** If this is null, the bounds are those of the element. */
    Mirror upperBound;

    /** See {@link #blank}. */
    private boolean isBlank;

    TypeVar(TypeParameter element) {
        super(Items.none());
        this.element = element;
        original = this;
    }

    private TypeVar(TypeVar original, List<Mark> annotations) {
        super(annotations);
        element = original.element;
        this.original = original;
    }

    static List<TypeVar> of(List<TypeParameter> parameters) {
        List<TypeVar> variables = new ArrayList<>();
        for (TypeParameter parameter : parameters) variables.add(parameter.asType());
        return Items.of(variables);
    }

    @Override
    Mirror with(List<Mark> others) {
        return others.isEmpty() ? original : new TypeVar(original, others);
    }

    /** A use whose annotations javac loses, and prints with a space in their place. */
    TypeVar blank() {
        TypeVar use = new TypeVar(original, Items.none());
        use.isBlank = true;
        return use;
    }

    @Override
    public TypeParameter asElement() {
        return element;
    }

    @Override
    public Mirror getUpperBound() {
        if (original.upperBound == null) original.upperBound = Intersection.of(element.getBounds());
        return original.upperBound;
    }

    @Override
    public Mirror getLowerBound() {
        return wildcard == null || wildcard.lower == null ? Simple.NULL : wildcard.lower;
    }

    @Override
    public TypeKind getKind() {
        return TypeKind.TYPEVAR;
    }

    @Override
    public <R, P> R accept(TypeVisitor<R, P> visitor, P p) {
        return visitor.visitTypeVariable(this, p);
    }

    @Override
    public String toString() {
        return wildcard == null ? (isBlank ? " " : prefix()) + element.name : "capture#" + Math.floorMod(hashCode(), 1000) + " of " + wildcard;
    }
}
