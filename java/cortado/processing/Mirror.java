package cortado.processing;

import java.util.*;
import javax.lang.model.type.*;

/** What all types share. A type never changes. */
abstract class Mirror extends Annotated implements TypeMirror {
    private final List<Mark> annotations;

    Mirror(List<Mark> annotations) {
        this.annotations = annotations;
    }

    static List<Mirror> typesOf(List<? extends BaseElement> elements) {
        List<Mirror> types = new ArrayList<>();
        for (BaseElement element : elements) types.add(element.asType());
        return Items.of(types);
    }

    /** The same type, with these annotations in place of its own. */
    Mirror with(List<Mark> others) {
        return this;
    }

    /** This type with {@code mapping} applied to the types directly in it; the very same object if none changes. */
    Mirror map(Mapping mapping) {
        return this;
    }

    boolean isError() {
        return false;
    }

    @Override
    public final List<Mark> getAnnotationMirrors() {
        return annotations;
    }

    /** The annotations as they stand before a name. */
    final String prefix() {
        return annotations.isEmpty() ? "" : Items.join(annotations, " ") + " ";
    }
}
