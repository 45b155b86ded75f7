package cortado.processing;

import java.util.*;
import javax.lang.model.element.NestingKind;
import javax.lang.model.type.*;

/** A class or interface type. */
class Declared extends Mirror implements DeclaredType {
    final ClassElement element;
    final List<Mirror> arguments;
    /** The type of the enclosing instance; null if there is none, or if it is just the erasure of its class. */
    final Declared outer;

    private Declared(ClassElement element, List<Mirror> arguments, Declared outer, List<Mark> annotations) {
        super(annotations);
        this.element = element;
        this.arguments = arguments;
        this.outer = outer;
    }

    static Declared create(ClassElement element, List<Mirror> arguments, Declared outer, List<Mark> annotations) {
        return element.isUnresolved() ? new Unresolved(element, arguments, annotations) : new Declared(element, arguments, outer, annotations);
    }

    static Declared of(ClassElement element, List<Mirror> arguments, Declared outer) {
        Declared kept = outer == null || outer == outer.element.erasure() ? null : outer;
        return arguments.isEmpty() && kept == null ? element.erasure() : create(element, arguments, kept, Items.none());
    }

    @Override
    Mirror with(List<Mark> others) {
        return others.isEmpty() ? of(element, arguments, outer) : create(element, arguments, outer, others);
    }

    @Override
    Mirror map(Mapping mapping) {
        List<Mirror> newArguments = mapping.applyAll(arguments);
        Declared newOuter = outer == null ? null : (Declared) mapping.apply(outer);
        return newArguments == arguments && newOuter == outer ? this : of(element, newArguments, newOuter).with(getAnnotationMirrors());
    }

    /** Those of the enclosing types, and then its own. */
    List<Mirror> allArguments() {
        if (outer == null) return arguments;
        List<Mirror> all = new ArrayList<>(outer.allArguments());
        all.addAll(arguments);
        return all;
    }

    boolean isRaw() {
        return allArguments().isEmpty() && !element.asType().allArguments().isEmpty();
    }

    @Override
    boolean isError() {
        return element.isMissing();
    }

    @Override
    public TypeKind getKind() {
        return isError() ? TypeKind.ERROR : TypeKind.DECLARED;
    }

    @Override
    public ClassElement asElement() {
        return element;
    }

    @Override
    public Mirror getEnclosingType() {
        return outer != null ? outer : element.isInner() ? element.enclosingClass().erasure() : Simple.NONE;
    }

    @Override
    public List<Mirror> getTypeArguments() {
        return arguments;
    }

    @Override
    public <R, P> R accept(TypeVisitor<R, P> visitor, P p) {
        if (!isError()) return visitor.visitDeclared(this, p);
        return visitor.visitError(this instanceof Unresolved error ? error : new Unresolved(element, arguments, getAnnotationMirrors()), p);
    }

    /** Annotations stand before the last name: {@code java.util.@A List<T>}. */
    @Override
    public String toString() {
        String name;
        if (outer != null && element.getNestingKind() == NestingKind.MEMBER) {
            name = outer + "." + prefix() + element.getSimpleName();
        } else {
            name = element.toString();
            int last = name.lastIndexOf('.') + 1;
            if (!getAnnotationMirrors().isEmpty()) name = name.substring(0, last) + prefix() + name.substring(last);
        }
        return arguments.isEmpty() ? name : name + "<" + arguments + ">";
    }

    private static final class Unresolved extends Declared implements ErrorType {
        Unresolved(ClassElement element, List<Mirror> arguments, List<Mark> annotations) {
            super(element, arguments, null, annotations);
        }
    }
}
