package cortado.processing;

import java.util.*;
import javax.lang.model.element.*;

/** What all elements share. */
abstract class BaseElement extends Annotated implements Element {
    final Model model;

    BaseElement(Model model) {
        this.model = model;
    }

    abstract int flags();

    /** Where a message about it points: an offset in its source file, or -1. */
    abstract int position();

    /** The offset of its first token, before which a doc comment may stand; or -1. */
    int start() {
        return -1;
    }

    /** Null unless it is declared in source. */
    String sourcePath() {
        return getEnclosingElement().sourcePath();
    }

    /** A new round has begun. {@code isReplaced} says that a generated file now declares it. */
    void forget(boolean isReplaced) {}

    @Override
    public abstract Mirror asType();

    @Override
    public abstract BaseElement getEnclosingElement();

    @Override
    public List<BaseElement> getEnclosedElements() {
        return Items.none();
    }

    @Override
    public Set<Modifier> getModifiers() {
        return Flags.modifiers(flags());
    }

    final boolean has(int anyOf) {
        return (flags() & anyOf) != 0;
    }

    /** With those that it inherits, which come first. */
    List<Mark> allAnnotations() {
        return getAnnotationMirrors();
    }

    PackageInfo enclosingPackage() {
        BaseElement around = getEnclosingElement();
        return around == null ? null : around.enclosingPackage();
    }

    @Override
    public String toString() {
        return getSimpleName().toString();
    }
}
