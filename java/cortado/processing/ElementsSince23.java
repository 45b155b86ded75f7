package cortado.processing;

import javax.lang.model.element.Element;
import javax.lang.model.util.Elements;

/** The method of {@link Elements} whose result type older JDKs lack. */
final class ElementsSince23 extends ElementUtilities {
    private ElementsSince23(Model model) {
        super(model);
    }

    /** The declared type keeps the verifier of the caller from loading this class. */
    static Elements create(Model model) {
        return new ElementsSince23(model);
    }

    @Override
    public DocCommentKind getDocCommentKind(Element element) {
        Object[] comment = docComment(element);
        return comment == null ? null : (Boolean) comment[1] ? DocCommentKind.END_OF_LINE : DocCommentKind.TRADITIONAL;
    }
}
