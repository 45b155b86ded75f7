package cortado.processing;

import java.util.*;
import javax.lang.model.element.*;

/** A method or constructor. */
final class MethodElement extends FlaggedPart implements ExecutableElement {
    private static final int TYPE_PARAMETERS = 5, PARAMETERS = 6, RESULT = 7, THROWN = 8, RECEIVER = 9, DEFAULT = 10;
    /** The length of a description, by which it differs from a field's. */
    static final int LENGTH = 11;

    private List<TypeParameter> typeParameters;
    private List<Variable> parameters;
    private Signature signature;
    private Value defaultValue;

    MethodElement(ClassElement owner, Object[] wire) {
        super(owner, wire);
    }

    static MethodElement absentElement(ClassElement owner, String name) {
        Object[] none = new Object[0];
        return new MethodElement(owner, new Object[] {name, -1, none, Flags.PUBLIC | Flags.ABSTRACT, -1, none, none, null, none, null, null});
    }

    ClassElement declaringClass() {
        return (ClassElement) owner;
    }

    boolean isConstructor() {
        return name.equals("<init>");
    }

    @Override
    public Set<Modifier> getModifiers() {
        return Flags.modifiers(flags() & ~(Flags.VARARGS | Flags.VOLATILE));
    }

    @Override
    public List<TypeParameter> getTypeParameters() {
        if (typeParameters == null) typeParameters = decoder().typeParameters(wire[TYPE_PARAMETERS]);
        return typeParameters;
    }

    @Override
    public List<Variable> getParameters() {
        if (parameters == null) {
            List<Variable> made = new ArrayList<>();
            for (Object parameter : (Object[]) wire[PARAMETERS]) made.add(new Variable(this, (Object[]) parameter));
            parameters = Items.of(made);
        }
        return parameters;
    }

    @Override
    public Signature asType() {
        if (signature == null) {
            Decoder decoder = decoder();
            signature = new Signature(TypeVar.of(getTypeParameters()), Mirror.typesOf(getParameters()),
                    decoder.type(wire[RESULT]), decoder.types(wire[THROWN]), decoder.type(wire[RECEIVER]));
        }
        return signature;
    }

    @Override
    public Mirror getReturnType() {
        return asType().result;
    }

    @Override
    public Mirror getReceiverType() {
        return asType().receiver;
    }

    @Override
    public List<Mirror> getThrownTypes() {
        return asType().thrown;
    }

    @Override
    public boolean isVarArgs() {
        return has(Flags.VARARGS);
    }

    @Override
    public boolean isDefault() {
        return has(Flags.DEFAULT);
    }

    @Override
    public Value getDefaultValue() {
        if (defaultValue == null && wire[DEFAULT] != null) defaultValue = decoder().value(wire[DEFAULT]);
        return defaultValue;
    }

    @Override
    public ElementKind getKind() {
        return isConstructor() ? ElementKind.CONSTRUCTOR : name.equals("<clinit>") ? ElementKind.STATIC_INIT : ElementKind.METHOD;
    }

    @Override
    public <R, P> R accept(ElementVisitor<R, P> visitor, P p) {
        return visitor.visitExecutable(this, p);
    }

    /** Such as {@code <T>of(int,T...)}. */
    @Override
    public String toString() {
        List<Object> shown = new ArrayList<>(asType().parameters);
        if (isVarArgs() && shown.get(shown.size() - 1) instanceof ArrayOf rest) {
            shown.set(shown.size() - 1, rest.component + Items.join(rest.getAnnotationMirrors(), ",") + "...");
        }
        String generic = getTypeParameters().isEmpty() ? "" : "<" + getTypeParameters() + ">";
        return generic + (isConstructor() ? owner.getSimpleName() : name) + "(" + Items.join(shown, ",") + ")";
    }
}
