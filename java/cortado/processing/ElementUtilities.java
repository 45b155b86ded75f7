package cortado.processing;

import java.io.Writer;
import java.util.*;
import javax.lang.model.*;
import javax.lang.model.element.*;
import javax.lang.model.util.Elements;
import javax.tools.JavaFileObject;

/** {@link Elements}, as far as it can be loaded on Java 17. */
class ElementUtilities implements Elements {
    private final Model model;
    private final Inheritance inheritance;

    ElementUtilities(Model model) {
        this.model = model;
        inheritance = new Inheritance(model);
    }

    private static BaseElement own(Element element) {
        if (Objects.requireNonNull(element) instanceof BaseElement own) return own;
        throw new IllegalArgumentException(element.toString());
    }

    /** A name that several modules have means none of them. */
    private static <T> T only(List<? extends T> found) {
        return found.size() == 1 ? found.get(0) : null;
    }

    private List<PackageInfo> packages(String module, CharSequence name) {
        boolean isName = name.length() == 0 || SourceVersion.isName(name);
        return isName ? model.ask("findPackages", module, name.toString()) : List.of();
    }

    private List<ClassElement> classes(String module, CharSequence name) {
        return model.findClasses(module, name.toString());
    }

    @Override
    public PackageElement getPackageElement(CharSequence name) {
        return only(packages(null, name));
    }

    @Override
    public PackageElement getPackageElement(ModuleElement module, CharSequence name) {
        return only(packages(((ModuleInfo) module).key, name));
    }

    @Override
    public TypeElement getTypeElement(CharSequence name) {
        return only(classes(null, name));
    }

    @Override
    public TypeElement getTypeElement(ModuleElement module, CharSequence name) {
        return only(classes(((ModuleInfo) module).key, name));
    }

    @Override
    public ModuleElement getModuleElement(CharSequence name) {
        for (ModuleElement module : getAllModuleElements()) if (module.getQualifiedName().contentEquals(name)) return module;
        return null;
    }

    @Override
    public Set<? extends ModuleElement> getAllModuleElements() {
        return Collections.unmodifiableSet(new LinkedHashSet<>(model.<ModuleInfo>ask("modules")));
    }

    @Override
    public Map<? extends ExecutableElement, ? extends AnnotationValue> getElementValuesWithDefaults(AnnotationMirror annotation) {
        return ((Mark) annotation).withDefaults();
    }

    /** Its text, and whether it is Markdown; or null. */
    final Object[] docComment(Element element) {
        BaseElement documented = own(element);
        return documented.start() < 0 ? null : model.channel.ask("comment", documented.sourcePath(), documented.start());
    }

    @Override
    public String getDocComment(Element element) {
        Object[] comment = docComment(element);
        return comment == null ? null : (String) comment[0];
    }

    @Override
    public boolean isDeprecated(Element element) {
        // JLS 9.6.4.6 gives it no effect on a parameter, but javac goes by it in a class file.
        if (element.getKind() == ElementKind.PARAMETER && own(element).sourcePath() != null) return false;
        for (Mark mark : own(element).getAnnotationMirrors()) if (mark.is(Deprecated.class)) return true;
        return own(element).has(Flags.DEPRECATED);
    }

    @Override
    public Origin getOrigin(Element element) {
        return own(element).has(Flags.MANDATED) ? Origin.MANDATED : Origin.EXPLICIT;
    }

    @Override
    public Origin getOrigin(AnnotatedConstruct construct, AnnotationMirror annotation) {
        return ((Mark) annotation).isImplicit ? Origin.MANDATED : Origin.EXPLICIT;
    }

    @Override
    public Origin getOrigin(ModuleElement module, ModuleElement.Directive directive) {
        boolean isImplicit = directive instanceof ModuleInfo.Requires requires && (requires.flags() & Flags.MANDATED) != 0;
        return isImplicit ? Origin.MANDATED : Origin.EXPLICIT;
    }

    @Override
    public Name getBinaryName(TypeElement type) {
        return model.name(((ClassElement) own(type)).binaryName);
    }

    @Override
    public PackageElement getPackageOf(Element element) {
        return own(element).enclosingPackage();
    }

    @Override
    public ModuleElement getModuleOf(Element element) {
        return element instanceof ModuleInfo module ? module : own(element).enclosingPackage().getEnclosingElement();
    }

    @Override
    public List<? extends Element> getAllMembers(TypeElement type) {
        return inheritance.allMembers((ClassElement) own(type));
    }

    @Override
    public List<? extends AnnotationMirror> getAllAnnotationMirrors(Element element) {
        return own(element).allAnnotations();
    }

    @Override
    public boolean hides(Element hider, Element hidden) {
        return inheritance.hides(own(hider), own(hidden));
    }

    @Override
    public boolean overrides(ExecutableElement overrider, ExecutableElement overridden, TypeElement type) {
        return inheritance.overrides((MethodElement) overrider, (MethodElement) overridden, (ClassElement) type);
    }

    @Override
    public String getConstantExpression(Object value) {
        return Literals.of(value);
    }

    @Override
    public void printElements(Writer writer, Element... elements) {
        for (Element element : elements) Printer.print(this, own(element), writer);
    }

    @Override
    public Name getName(CharSequence text) {
        return model.name(text.toString());
    }

    @Override
    public boolean isFunctionalInterface(TypeElement type) {
        return type.getKind() == ElementKind.INTERFACE && model.channel.<Boolean>ask("isFunctional", ((ClassElement) type).key);
    }

    @Override
    public boolean isAutomaticModule(ModuleElement module) {
        return ((ModuleInfo) module).isAutomatic();
    }

    @Override
    public TypeElement getEnumConstantBody(VariableElement constant) {
        if (constant.getKind() != ElementKind.ENUM_CONSTANT) throw new IllegalArgumentException("Argument not an enum constant");
        // The body is a class only once the code has been checked, which is after processing.
        return null;
    }

    @Override
    public boolean isCanonicalConstructor(ExecutableElement constructor) {
        return own(constructor).has(Flags.CANONICAL);
    }

    @Override
    public boolean isCompactConstructor(ExecutableElement constructor) {
        return own(constructor).has(Flags.COMPACT_CONSTRUCTOR);
    }

    @Override
    public JavaFileObject getFileObjectOf(Element element) {
        BaseElement declared = own(element);
        while (declared instanceof Part part) declared = part.owner;
        String path = declared.sourcePath();
        if (path == null) path = model.channel.ask("classFile", declared instanceof ClassElement type ? type.key : ((Namespace) declared).key);
        return path == null ? null : new FileHandle(model, path, false);
    }
}
