package cortado.processing;

import java.lang.annotation.Inherited;
import java.util.*;
import javax.lang.model.element.*;

/** A class or interface. Its header and its members are each asked for once. */
final class ClassElement extends BaseElement implements TypeElement {
    private static final int NAME = 0, POSITION = 1, ANNOTATIONS = 2, FLAGS = 3, START = 4, PATH = 5, OWNER = 6, NESTING = 7;
    private static final int IS_INNER = 8, IS_MISSING = 9, TYPE_PARAMETERS = 10, SUPERCLASS = 11, INTERFACES = 12;
    private static final NestingKind[] NESTINGS = {NestingKind.TOP_LEVEL, NestingKind.MEMBER, NestingKind.LOCAL, NestingKind.ANONYMOUS};

    final String key;
    /** With dots: {@code java.util.Map$Entry}. */
    final String binaryName;
    private final boolean isUnresolved;
    private Declared erasure;
    private Known known = new Known();

    /** What holds for one round. */
    private static final class Known {
        Object[] header;
        List<Mark> annotations;
        List<TypeParameter> typeParameters;
        Declared type;
        Mirror superclass;
        List<Mirror> interfaces;
        List<BaseElement> members;
        List<Component> components;
        Set<ClassElement> ancestors;
        Name qualifiedName;
    }

    ClassElement(Model model, String key) {
        this(model, key, false);
    }

    private ClassElement(Model model, String key, boolean isUnresolved) {
        super(model);
        this.key = key;
        this.isUnresolved = isUnresolved;
        binaryName = key.substring(key.indexOf('/') + 1).replace('/', '.');
    }

    /** {@code arity} is the number of type parameters that it seems to have. They are T, or T1, T2 and so on. */
    static ClassElement unresolved(Model model, String name, boolean isInterface, int arity) {
        ClassElement element = new ClassElement(model, " /" + name.replace('.', '/'), true);
        Object[] none = new Object[0];
        Object[] parameters = new Object[arity];
        for (int i = 0; i < arity; i++) parameters[i] = new Object[] {arity == 1 ? "T" : "T" + (i + 1), -1, none, none};
        String simpleName = name.substring(name.lastIndexOf('.') + 1);
        int flags = Flags.PUBLIC | Flags.STATIC | (isInterface ? Flags.INTERFACE : 0);
        element.known.header = new Object[] {simpleName, -1, none, flags, -1, null, null, 0, false, true, parameters, null, none};
        element.known.members = Items.none();
        element.known.components = Items.none();
        return element;
    }

    private Object[] header() {
        if (known.header == null) known.header = model.channel.ask("class", key);
        return known.header;
    }

    @Override
    void forget(boolean isReplaced) {
        if (known.header != null && (isReplaced || sourcePath() != null || isMissing())) {
            if (isMissing()) erasure = null;
            known = new Known();
        }
        known.ancestors = null;
    }

    /** Known from the key alone, which spares a question. */
    private boolean isSurelyTopLevel() {
        return isUnresolved || binaryName.indexOf('$') < 0;
    }

    boolean isUnresolved() {
        return isUnresolved;
    }

    /** No such class can be found. */
    boolean isMissing() {
        return (Boolean) header()[IS_MISSING];
    }

    boolean isInner() {
        return !isSurelyTopLevel() && (Boolean) header()[IS_INNER];
    }

    boolean isInterface() {
        return has(Flags.INTERFACE);
    }

    boolean isObject() {
        return binaryName.equals("java.lang.Object");
    }

    /** As a processor's supported annotations name it. */
    String nameWithModule() {
        return model.settings.hasModules() && !isUnresolved ? key.substring(0, key.indexOf(' ')) + "/" + this : toString();
    }

    @Override
    int flags() {
        return (Integer) header()[FLAGS];
    }

    @Override
    int position() {
        return (Integer) header()[POSITION];
    }

    @Override
    int start() {
        return (Integer) header()[START];
    }

    @Override
    String sourcePath() {
        return (String) header()[PATH];
    }

    @Override
    PackageInfo enclosingPackage() {
        String name = binaryName.substring(0, Math.max(binaryName.lastIndexOf('.'), 0));
        return (PackageInfo) model.element(key.substring(0, key.indexOf('/')) + name);
    }

    ClassElement enclosingClass() {
        return isSurelyTopLevel() || header()[OWNER] == null ? null : model.classAt(header()[OWNER]);
    }

    @Override
    public BaseElement getEnclosingElement() {
        ClassElement outer = enclosingClass();
        return outer != null ? outer : enclosingPackage();
    }

    @Override
    public NestingKind getNestingKind() {
        return isSurelyTopLevel() ? NestingKind.TOP_LEVEL : NESTINGS[(Integer) header()[NESTING]];
    }

    @Override
    public Name getSimpleName() {
        return model.name(isSurelyTopLevel() ? binaryName.substring(binaryName.lastIndexOf('.') + 1) : (String) header()[NAME]);
    }

    @Override
    public Name getQualifiedName() {
        if (known.qualifiedName == null) {
            NestingKind nesting = getNestingKind();
            known.qualifiedName = nesting == NestingKind.TOP_LEVEL ? model.name(binaryName)
                    : nesting == NestingKind.MEMBER ? model.name(enclosingClass() + "." + getSimpleName()) : getSimpleName();
        }
        return known.qualifiedName;
    }

    @Override
    public ElementKind getKind() {
        if (has(Flags.ANNOTATION)) return ElementKind.ANNOTATION_TYPE;
        if (isInterface()) return ElementKind.INTERFACE;
        return has(Flags.ENUM) ? ElementKind.ENUM : has(Flags.RECORD) ? ElementKind.RECORD : ElementKind.CLASS;
    }

    @Override
    public List<Mark> getAnnotationMirrors() {
        if (known.annotations == null) known.annotations = new Decoder(this).marks(header()[ANNOTATIONS]);
        return known.annotations;
    }

    @Override
    ClassElement annotationParent() {
        return getSuperclass() instanceof Declared parent && !parent.element.isObject() && !parent.isError() ? parent.element : null;
    }

    @Override
    List<Mark> allAnnotations() {
        ClassElement parent = annotationParent();
        if (parent == null) return getAnnotationMirrors();
        List<Mark> all = new ArrayList<>();
        for (Mark inherited : parent.allAnnotations()) {
            if (inherited.type.annotation(Inherited.class) != null && !isMarkedWith(inherited.type)) all.add(inherited);
        }
        all.addAll(getAnnotationMirrors());
        return Items.of(all);
    }

    private Mark annotation(Class<?> type) {
        for (Mark mark : getAnnotationMirrors()) if (mark.is(type)) return mark;
        return null;
    }

    private boolean isMarkedWith(ClassElement type) {
        for (Mark mark : getAnnotationMirrors()) if (mark.type == type) return true;
        return false;
    }

    @Override
    public List<TypeParameter> getTypeParameters() {
        if (known.typeParameters == null) known.typeParameters = new Decoder(this).typeParameters(header()[TYPE_PARAMETERS]);
        return known.typeParameters;
    }

    /** The raw type, or the type of a class that is not generic. It is always the same object. */
    Declared erasure() {
        if (erasure == null) erasure = Declared.create(this, Items.none(), null, Items.none());
        return erasure;
    }

    @Override
    public Declared asType() {
        if (known.type == null) {
            known.type = Declared.of(this, Mirror.typesOf(getTypeParameters()), isInner() ? enclosingClass().asType() : null);
        }
        return known.type;
    }

    @Override
    public Mirror getSuperclass() {
        if (known.superclass == null) known.superclass = supertype(header()[SUPERCLASS], false);
        return known.superclass;
    }

    @Override
    public List<Mirror> getInterfaces() {
        if (known.interfaces == null) {
            List<Mirror> interfaces = new ArrayList<>();
            for (Object wire : (Object[]) header()[INTERFACES]) interfaces.add(supertype(wire, true));
            known.interfaces = Items.of(interfaces);
        }
        return known.interfaces;
    }

    /** A supertype that does not exist yet takes the shape that its use implies, so that a processor can generate it. */
    private Mirror supertype(Object wire, boolean isInterface) {
        Mirror type = new Decoder(this).type(wire);
        if (!(type instanceof Declared written) || !written.element.isUnresolved) return type;
        ClassElement implied = unresolved(model, written.element.binaryName, isInterface, written.arguments.size());
        return Declared.of(implied, written.arguments, null).with(written.getAnnotationMirrors());
    }

    /** Every class is a subclass of itself, and every interface of {@code Object}. */
    boolean isSubclassOf(ClassElement other) {
        return this == other || other.isObject() || ancestors().contains(other);
    }

    /** Its superclass and interfaces. */
    List<ClassElement> parents() {
        List<ClassElement> parents = new ArrayList<>();
        if (getSuperclass() instanceof Declared type) parents.add(type.element);
        for (Mirror parent : getInterfaces()) if (parent instanceof Declared type) parents.add(type.element);
        return parents;
    }

    private Set<ClassElement> ancestors() {
        if (known.ancestors == null) {
            Set<ClassElement> all = new HashSet<>();
            known.ancestors = all;
            for (ClassElement parent : parents()) if (all.add(parent)) all.addAll(parent.ancestors());
        }
        return known.ancestors;
    }

    @Override
    public List<Mirror> getPermittedSubclasses() {
        // The bodies of an enum's constants do not count.
        return has(Flags.SEALED) && !has(Flags.ENUM) ? Mirror.typesOf(model.<ClassElement>ask("permitted", key)) : Items.none();
    }

    @Override
    public List<Component> getRecordComponents() {
        if (!has(Flags.RECORD)) return Items.none();
        getEnclosedElements();
        return known.components;
    }

    @Override
    public List<BaseElement> getEnclosedElements() {
        if (known.members == null) {
            header();
            Object[] wire = model.channel.ask("members", key);
            List<Component> components = new ArrayList<>();
            for (Object component : (Object[]) wire[0]) components.add(new Component(this, (Object[]) component));
            List<BaseElement> members = new ArrayList<>(components);
            for (Object member : (Object[]) wire[1]) {
                if (!(member instanceof Object[] parts)) members.add(model.classAt(member));
                else members.add(parts.length == MethodElement.LENGTH ? new MethodElement(this, parts) : new Variable(this, parts));
            }
            known.components = Items.of(components);
            known.members = Items.of(members);
        }
        return known.members;
    }

    @Override
    public <R, P> R accept(ElementVisitor<R, P> visitor, P p) {
        return visitor.visitType(this, p);
    }

    @Override
    public String toString() {
        return getNestingKind() == NestingKind.ANONYMOUS ? "<anonymous " + binaryName + ">" : getQualifiedName().toString();
    }
}
