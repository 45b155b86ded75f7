package cortado.processing;

import java.util.*;
import javax.lang.model.element.*;
import javax.lang.model.type.*;
import javax.lang.model.util.Types;

/** {@link Types}: it checks the arguments, and leaves the work to {@link Hierarchy} and {@link Relations}. */
final class TypeUtilities implements Types {
    private final Model model;
    private final Hierarchy hierarchy;
    private final Relations relations;

    TypeUtilities(Model model) {
        this.model = model;
        hierarchy = new Hierarchy(model);
        relations = new Relations(hierarchy);
    }

    private static IllegalArgumentException unfit(Object argument) {
        return new IllegalArgumentException(argument.toString());
    }

    /** Any type but that of a package or module. */
    private static Mirror proper(TypeMirror type) {
        if (Objects.requireNonNull(type) instanceof Simple.Nothing nothing && nothing.element != null) throw unfit(type);
        return (Mirror) type;
    }

    /** Nor that of a method. */
    private static Mirror ofValue(TypeMirror type) {
        if (type instanceof Signature) throw unfit(type);
        return proper(type);
    }

    private static Mirror reference(TypeMirror type) {
        if (Objects.requireNonNull(type) instanceof Declared || type instanceof ArrayOf || type instanceof TypeVar) return (Mirror) type;
        throw unfit(type);
    }

    @Override
    public Element asElement(TypeMirror type) {
        if (Objects.requireNonNull(type) instanceof Declared declared) return declared.element;
        if (type instanceof Simple.Nothing nothing && type.getKind() == TypeKind.MODULE) return nothing.element;
        return type instanceof TypeVar variable ? variable.element : null;
    }

    @Override
    public boolean isSameType(TypeMirror a, TypeMirror b) {
        if (a.getKind() == TypeKind.WILDCARD || b.getKind() == TypeKind.WILDCARD) return false;
        return relations.isSame((Mirror) a, (Mirror) b);
    }

    @Override
    public boolean isSubtype(TypeMirror sub, TypeMirror sup) {
        return relations.isSubtype(ofValue(sub), ofValue(sup));
    }

    @Override
    public boolean isAssignable(TypeMirror from, TypeMirror to) {
        return relations.isAssignable(ofValue(from), ofValue(to));
    }

    @Override
    public boolean contains(TypeMirror container, TypeMirror argument) {
        return relations.contains(ofValue(container), ofValue(argument));
    }

    @Override
    public boolean isSubsignature(ExecutableType a, ExecutableType b) {
        return relations.isSubsignature((Signature) a, (Signature) b);
    }

    @Override
    public List<? extends TypeMirror> directSupertypes(TypeMirror type) {
        // The annotations in `List<@A String>` do not pass on to its supertypes.
        return Collections.unmodifiableList(hierarchy.directSupertypes(Mapping.STRIPPING.apply(ofValue(type))));
    }

    @Override
    public TypeMirror erasure(TypeMirror type) {
        return hierarchy.erasure.apply(proper(type));
    }

    @Override
    public TypeElement boxedClass(PrimitiveType type) {
        return model.platformClass(((Simple.Primitive) type).box);
    }

    @Override
    public PrimitiveType unboxedType(TypeMirror type) {
        PrimitiveType unboxed = type.getKind() == TypeKind.DECLARED ? relations.unboxed((Mirror) type) : null;
        if (unboxed == null) throw unfit(type);
        return unboxed;
    }

    @Override
    public TypeMirror capture(TypeMirror type) {
        return Mapping.STRIPPING.apply(hierarchy.capture(ofValue(type)));
    }

    @Override
    public PrimitiveType getPrimitiveType(TypeKind kind) {
        if (!kind.isPrimitive()) throw new IllegalArgumentException("Not a primitive type: " + kind);
        return (PrimitiveType) Simple.BY_FORM[Simple.formOf(kind)];
    }

    @Override
    public NullType getNullType() {
        return Simple.NULL;
    }

    @Override
    public NoType getNoType(TypeKind kind) {
        if (kind != TypeKind.VOID && kind != TypeKind.NONE) throw unfit(kind);
        return (NoType) Simple.BY_FORM[Simple.formOf(kind)];
    }

    @Override
    public ArrayType getArrayType(TypeMirror component) {
        boolean isFit = component instanceof Simple.Primitive || component instanceof Intersection;
        return new ArrayOf(isFit ? (Mirror) component : reference(component), Items.none());
    }

    @Override
    public WildcardType getWildcardType(TypeMirror upper, TypeMirror lower) {
        if (upper != null && lower != null) throw new IllegalArgumentException("Extends and super bounds cannot both be provided");
        return new Wildcard(upper == null ? null : reference(upper), lower == null ? null : reference(lower), Items.none());
    }

    @Override
    public DeclaredType getDeclaredType(TypeElement element, TypeMirror... arguments) {
        ClassElement type = (ClassElement) element;
        if (arguments.length == 0) return type.erasure();
        if (type.asType().outer != null) throw unfit(element);
        return parameterized(null, type, arguments);
    }

    @Override
    public DeclaredType getDeclaredType(DeclaredType containing, TypeElement element, TypeMirror... arguments) {
        if (containing == null) return getDeclaredType(element, arguments);
        Declared outer = (Declared) containing;
        if (outer.element != element.getEnclosingElement()) throw unfit(containing);
        return outer.allArguments().isEmpty() ? getDeclaredType(element, arguments) : parameterized(outer, (ClassElement) element, arguments);
    }

    private static Declared parameterized(Declared outer, ClassElement element, TypeMirror[] arguments) {
        if (arguments.length != element.getTypeParameters().size()) throw new IllegalArgumentException("Incorrect number of type arguments");
        List<Mirror> checked = new ArrayList<>();
        for (TypeMirror argument : arguments) {
            boolean isFit = argument instanceof Wildcard || argument instanceof Intersection || argument == Simple.NULL;
            checked.add(isFit ? (Mirror) argument : reference(argument));
        }
        return Declared.of(element, Items.of(checked), outer);
    }

    @Override
    public TypeMirror asMemberOf(DeclaredType containing, Element element) {
        Declared site = (Declared) containing;
        boolean isMember = element.getEnclosingElement() instanceof ClassElement owner && (site.isError() || site.element.isSubclassOf(owner));
        if (!isMember) throw new IllegalArgumentException(element + "@" + containing);
        return hierarchy.memberType(site, (BaseElement) element);
    }

    @Override
    @SuppressWarnings("unchecked")
    public <T extends TypeMirror> T stripAnnotations(T type) {
        return (T) Mapping.STRIPPING.apply(proper(type));
    }
}
