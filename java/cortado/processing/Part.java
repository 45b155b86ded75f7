package cortado.processing;

import java.util.List;
import javax.lang.model.element.Name;

/** An element that is described together with its class. Its description starts with name, position and annotations. */
abstract class Part extends BaseElement {
    final String name;
    final BaseElement owner;
    final Object[] wire;
    private List<Mark> annotations;

    Part(BaseElement owner, Object[] wire) {
        super(owner.model);
        this.owner = owner;
        this.wire = wire;
        name = (String) wire[0];
    }

    /** For the types in its description. */
    Decoder decoder() {
        return new Decoder(this instanceof MethodElement ? this : owner);
    }

    @Override
    int position() {
        return (Integer) wire[1];
    }

    @Override
    public Name getSimpleName() {
        return model.name(name);
    }

    @Override
    public BaseElement getEnclosingElement() {
        return owner;
    }

    @Override
    public List<Mark> getAnnotationMirrors() {
        if (annotations == null) annotations = decoder().marks(wire[2]);
        return annotations;
    }
}
