package cortado.processing;

import java.lang.annotation.*;
import java.lang.reflect.Array;
import java.util.*;
import javax.lang.model.AnnotatedConstruct;

/** An element or a type, with the look-ups of annotations that {@link AnnotatedConstruct} specifies. */
abstract class Annotated implements AnnotatedConstruct {
    @Override
    public abstract List<Mark> getAnnotationMirrors();

    /** The class from which this one inherits annotations, or null. */
    Annotated annotationParent() {
        return null;
    }

    private Annotated parentFor(Class<?> annotation) {
        Annotated parent = annotationParent();
        return parent != null && annotation.isAnnotationPresent(Inherited.class) ? parent : null;
    }

    @Override
    public <A extends Annotation> A getAnnotation(Class<A> annotation) {
        if (!annotation.isAnnotation()) throw new IllegalArgumentException("Not an annotation type: " + annotation);
        for (Mark mark : getAnnotationMirrors()) if (mark.is(annotation)) return AnnotationProxy.create(mark, annotation);
        Annotated parent = parentFor(annotation);
        return parent == null ? null : parent.getAnnotation(annotation);
    }

    @Override
    @SuppressWarnings("unchecked")
    public <A extends Annotation> A[] getAnnotationsByType(Class<A> annotation) {
        if (!annotation.isAnnotation()) throw new IllegalArgumentException("Not an annotation type: " + annotation);
        Repeatable repeatable = annotation.getAnnotation(Repeatable.class);
        List<A> found = new ArrayList<>();
        for (Mark mark : getAnnotationMirrors()) {
            if (mark.is(annotation)) found.add(AnnotationProxy.create(mark, annotation));
            if (repeatable == null || !mark.is(repeatable.value())) continue;
            for (Mark repeated : mark.contained()) found.add(AnnotationProxy.create(repeated, annotation));
        }
        Annotated parent = found.isEmpty() ? parentFor(annotation) : null;
        return parent != null ? parent.getAnnotationsByType(annotation) : found.toArray((A[]) Array.newInstance(annotation, 0));
    }
}
