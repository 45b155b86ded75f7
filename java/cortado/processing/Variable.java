package cortado.processing;

import javax.lang.model.element.*;

/** A field, an enum constant or a parameter. */
class Variable extends FlaggedPart implements VariableElement {
    private static final int TYPE = 5, CONSTANT = 6;

    private Mirror type;

    Variable(BaseElement owner, Object[] wire) {
        super(owner, wire);
    }

    static Variable absentConstant(ClassElement owner, String name) {
        Variable constant = new Variable(owner, new Object[] {name, -1, new Object[0], Flags.ENUM, -1, null, null});
        constant.type = owner.erasure();
        return constant;
    }

    @Override
    public Mirror asType() {
        if (type == null) type = decoder().type(wire[TYPE]);
        return type;
    }

    @Override
    public Object getConstantValue() {
        return wire[CONSTANT] == null ? null : decoder().value(wire[CONSTANT]).getValue();
    }

    @Override
    public ElementKind getKind() {
        return owner instanceof MethodElement ? ElementKind.PARAMETER : has(Flags.ENUM) ? ElementKind.ENUM_CONSTANT : ElementKind.FIELD;
    }

    @Override
    public <R, P> R accept(ElementVisitor<R, P> visitor, P p) {
        return visitor.visitVariable(this, p);
    }
}
