package cortado.processing;

import javax.lang.model.element.*;

/** As under javac, it is a variable too. */
final class Component extends Variable implements RecordComponentElement {
    Component(ClassElement owner, Object[] wire) {
        super(owner, wire);
    }

    @Override
    int flags() {
        return Flags.PUBLIC;
    }

    @Override
    public ExecutableElement getAccessor() {
        for (BaseElement member : owner.getEnclosedElements()) {
            if (member instanceof MethodElement method && method.name.equals(name) && method.getParameters().isEmpty()) return method;
        }
        return null;
    }

    @Override
    public ElementKind getKind() {
        return ElementKind.RECORD_COMPONENT;
    }

    @Override
    public <R, P> R accept(ElementVisitor<R, P> visitor, P p) {
        return visitor.visitRecordComponent(this, p);
    }
}
