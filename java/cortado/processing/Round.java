package cortado.processing;

import java.lang.annotation.Annotation;
import java.util.*;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.element.*;

/** One round: its root elements, and the annotations within them. */
final class Round implements RoundEnvironment {
    private final Environment environment;
    private final boolean isLast;
    private final boolean errorRaised;
    private final Set<BaseElement> roots = new LinkedHashSet<>();
    private List<BaseElement> included;

    Round(Environment environment, Object[] wire) {
        this.environment = environment;
        isLast = (Boolean) wire[0];
        errorRaised = (Boolean) wire[1];
        if ((Boolean) wire[2]) environment.model.startAfresh(Settings.strings(wire[3]));
        for (Object key : (Object[]) wire[3]) roots.add(environment.model.element((String) key));
    }

    @Override
    public boolean processingOver() {
        return isLast;
    }

    @Override
    public boolean errorRaised() {
        return errorRaised;
    }

    @Override
    public Set<? extends Element> getRootElements() {
        return Collections.unmodifiableSet(roots);
    }

    /** The roots and all that is declared in them, but not the content of a package or module. */
    private List<BaseElement> included() {
        if (included == null) {
            included = new ArrayList<>();
            for (BaseElement root : roots) include(root);
        }
        return included;
    }

    private void include(Element element) {
        included.add((BaseElement) element);
        if (element instanceof Parameterizable generic) for (Element inner : generic.getTypeParameters()) include(inner);
        if (element instanceof MethodElement method) for (Element inner : method.getParameters()) include(inner);
        if (element instanceof ClassElement) for (Element inner : element.getEnclosedElements()) include(inner);
    }

    Set<TypeElement> annotationsPresent() {
        Set<TypeElement> present = new LinkedHashSet<>();
        for (BaseElement element : included()) {
            for (Mark mark : element.allAnnotations()) present.add(mark.type);
        }
        return present;
    }

    @Override
    public Set<? extends Element> getElementsAnnotatedWith(TypeElement annotation) {
        return getElementsAnnotatedWithAny(annotation);
    }

    @Override
    public Set<? extends Element> getElementsAnnotatedWith(Class<? extends Annotation> annotation) {
        return getElementsAnnotatedWithAny(Set.of(annotation));
    }

    @Override
    public Set<? extends Element> getElementsAnnotatedWithAny(Set<Class<? extends Annotation>> annotations) {
        List<TypeElement> found = new ArrayList<>();
        for (Class<? extends Annotation> annotation : annotations) {
            if (!annotation.isAnnotation()) throw notAnAnnotation(annotation);
            String name = annotation.getCanonicalName();
            if (name != null) found.addAll(environment.model.findClasses(null, name));
        }
        return getElementsAnnotatedWithAny(found.toArray(new TypeElement[0]));
    }

    @Override
    public Set<? extends Element> getElementsAnnotatedWithAny(TypeElement... annotations) {
        for (TypeElement annotation : annotations) {
            if (annotation.getKind() != ElementKind.ANNOTATION_TYPE) throw notAnAnnotation(annotation);
        }
        List<TypeElement> wanted = Arrays.asList(annotations);
        Set<Element> found = new LinkedHashSet<>();
        for (BaseElement element : included()) {
            for (Mark mark : element.allAnnotations()) if (wanted.contains(mark.type)) found.add(element);
        }
        return found;
    }

    private static IllegalArgumentException notAnAnnotation(Object argument) {
        return new IllegalArgumentException("The argument does not represent an annotation type: " + argument);
    }

    /** For -XprintRounds. */
    String describe(int number, Set<TypeElement> present) {
        StringJoiner classes = new StringJoiner(", ", "{", "}");
        for (BaseElement root : roots) if (root instanceof ClassElement) classes.add(root.toString());
        return String.format("Round %d:%n\tinput files: %s%n\tannotations: %s%n\tlast round: %b%n", number, classes, present, isLast);
    }

    @Override
    public String toString() {
        return "[errorRaised=" + errorRaised + ", rootElements=" + roots + ", processingOver=" + isLast + "]";
    }
}
