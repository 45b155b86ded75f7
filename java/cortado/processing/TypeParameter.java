package cortado.processing;

import java.util.List;
import javax.lang.model.element.*;

final class TypeParameter extends Part implements TypeParameterElement {
    private static final int BOUNDS = 3;

    private final TypeVar variable = new TypeVar(this);
    private List<Mirror> bounds;

    TypeParameter(BaseElement owner, Object[] wire) {
        super(owner, wire);
    }

    @Override
    int flags() {
        return 0;
    }

    @Override
    public TypeVar asType() {
        return variable;
    }

    @Override
    public List<Mirror> getBounds() {
        if (bounds == null) {
            bounds = ((Object[]) wire[BOUNDS]).length == 0 ? Items.of(List.of(model.object())) : decoder().types(wire[BOUNDS]);
        }
        return bounds;
    }

    @Override
    public Element getGenericElement() {
        return owner;
    }

    @Override
    public ElementKind getKind() {
        return ElementKind.TYPE_PARAMETER;
    }

    @Override
    public <R, P> R accept(ElementVisitor<R, P> visitor, P p) {
        return visitor.visitTypeParameter(this, p);
    }
}
