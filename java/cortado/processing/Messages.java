package cortado.processing;

import javax.annotation.processing.Messager;
import javax.lang.model.element.*;
import javax.tools.Diagnostic.Kind;

/** Passes a processor's messages on, each with the place in the source that it is about. */
final class Messages implements Messager {
    private final Channel channel;

    Messages(Channel channel) {
        this.channel = channel;
    }

    @Override
    public void printMessage(Kind kind, CharSequence message) {
        printMessage(kind, message, null, null, null);
    }

    @Override
    public void printMessage(Kind kind, CharSequence message, Element element) {
        printMessage(kind, message, element, null, null);
    }

    @Override
    public void printMessage(Kind kind, CharSequence message, Element element, AnnotationMirror annotation) {
        printMessage(kind, message, element, annotation, null);
    }

    @Override
    public void printMessage(Kind kind, CharSequence message, Element element, AnnotationMirror annotation, AnnotationValue value) {
        BaseElement subject = (BaseElement) element;
        int position = subject == null ? -1 : subject.position();
        if (position >= 0 && annotation instanceof Mark mark && Mark.holds(subject.getAnnotationMirrors(), mark)) {
            if (mark.position >= 0) position = mark.position;
            if (value instanceof Value part && part.position >= 0 && mark.holds(part)) position = part.position;
        }
        String severity = kind == Kind.ERROR ? "error" : kind == Kind.WARNING ? "warning" : kind == Kind.MANDATORY_WARNING ? "mandatory" : "note";
        channel.tell("report", severity, "proc.messager", new Object[] {message.toString()}, position < 0 ? null : subject.sourcePath(), position);
    }
}
