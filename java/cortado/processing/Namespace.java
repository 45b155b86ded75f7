package cortado.processing;

import java.util.*;
import javax.lang.model.element.*;
import javax.lang.model.type.TypeKind;

/** A package or a module. */
abstract class Namespace extends BaseElement implements QualifiedNameable {
    private static final int POSITION = 0, ANNOTATIONS = 1, FLAGS = 2, START = 3, PATH = 4;

    final String key;
    final String name;
    private final Simple type;
    private Object[] description;
    private List<Mark> annotations;
    private List<BaseElement> content;

    Namespace(Model model, String key, TypeKind kind) {
        super(model);
        this.key = key;
        name = key.substring(key.indexOf(' ') + 1);
        type = new Simple.Nothing(kind, name, this);
    }

    final Object[] description() {
        if (description == null) description = model.channel.ask(this instanceof PackageInfo ? "package" : "module", key);
        return description;
    }

    @Override
    void forget(boolean isReplaced) {
        description = null;
        annotations = null;
        content = null;
    }

    @Override
    int flags() {
        return (Integer) description()[FLAGS];
    }

    @Override
    int position() {
        return (Integer) description()[POSITION];
    }

    @Override
    int start() {
        return (Integer) description()[START];
    }

    @Override
    String sourcePath() {
        return (String) description()[PATH];
    }

    @Override
    public List<Mark> getAnnotationMirrors() {
        if (annotations == null) annotations = new Decoder(this).marks(description()[ANNOTATIONS]);
        return annotations;
    }

    @Override
    public List<BaseElement> getEnclosedElements() {
        if (content == null) content = model.ask("content", key);
        return content;
    }

    @Override
    public Set<Modifier> getModifiers() {
        return Flags.modifiers(0);
    }

    @Override
    public Mirror asType() {
        return type;
    }

    @Override
    public Name getQualifiedName() {
        return model.name(name);
    }

    @Override
    public Name getSimpleName() {
        return model.name(name.substring(name.lastIndexOf('.') + 1));
    }

    public boolean isUnnamed() {
        return name.isEmpty();
    }

    @Override
    public String toString() {
        return !isUnnamed() ? name : this instanceof PackageInfo ? "unnamed package" : "unnamed module";
    }
}
