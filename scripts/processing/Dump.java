// A processor that prints all that the model can tell, so that two compilers can be compared.
// It describes the root elements, and the classes named in -Aclasses, in the resource dump.txt.

import java.io.*;
import java.util.*;
import java.util.concurrent.Callable;
import javax.annotation.processing.*;
import javax.lang.model.*;
import javax.lang.model.element.*;
import javax.lang.model.type.*;
import javax.lang.model.util.*;
import javax.tools.*;

@SupportedAnnotationTypes("*")
@SupportedOptions("classes")
public class Dump extends AbstractProcessor {
    private Elements elements;
    private Types types;
    private PrintWriter out;
    /** The last few types met, which each new one is related to. */
    private final Deque<TypeMirror> recent = new ArrayDeque<>();

    @Override public SourceVersion getSupportedSourceVersion() { return SourceVersion.latest(); }

    @Override public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
        if (round.processingOver()) return false;
        elements = processingEnv.getElementUtils();
        types = processingEnv.getTypeUtils();
        try (Writer writer = processingEnv.getFiler().createResource(StandardLocation.CLASS_OUTPUT, "", "dump.txt").openWriter()) {
            out = new PrintWriter(writer);
            for (TypeElement annotation : annotations) say("present " + annotation, () -> round.getElementsAnnotatedWith(annotation));
            for (Element root : round.getRootElements()) root(root);
            for (String name : processingEnv.getOptions().getOrDefault("classes", "").split(",")) {
                if (!name.isEmpty()) root(elements.getTypeElement(name));
            }
            out.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return false;
    }

    private void root(Element root) {
        element(root);
        // javac's printer throws at `<X, Y extends X>`.
        if (!hasVariableBound(root)) say("printed", () -> {
            StringWriter text = new StringWriter();
            elements.printElements(text, root);
            return text;
        });
    }

    private static boolean hasVariableBound(Element e) {
        if (e instanceof Parameterizable p && p.getTypeParameters().stream().anyMatch(v -> v.getBounds().get(0).getKind() == TypeKind.TYPEVAR)) return true;
        return e instanceof TypeElement && e.getEnclosedElements().stream().anyMatch(Dump::hasVariableBound);
    }

    private void say(String label, Callable<Object> question) {
        String answer;
        try {
            answer = String.valueOf(question.call());
        } catch (Exception e) {
            answer = "throws " + e.getClass().getSimpleName();
        }
        // Captured variables are named by hash code.
        if (!answer.equals("[]") && !answer.equals("null") && !answer.equals("false")) {
            out.println("  " + label + ": " + answer.replaceAll("capture#\\d+", "capture#"));
        }
    }

    private void element(Element e) {
        out.println(e.getKind() + " " + e + " in " + e.getEnclosingElement());
        say("name", () -> e.getSimpleName() + " " + e.getModifiers() + " " + elements.getOrigin(e) + " " + elements.getPackageOf(e) + " " + elements.getModuleOf(e));
        say("deprecated", () -> elements.isDeprecated(e));
        say("doc", () -> elements.getDocComment(e) == null ? null : elements.getConstantExpression(elements.getDocComment(e)));
        say("type", () -> shape(e.asType(), 0));
        for (AnnotationMirror a : e.getAnnotationMirrors()) say("annotation", () -> annotation(a) + " " + elements.getOrigin(e, a));
        say("runtime deprecated", () -> e.getAnnotation(Deprecated.class));
        say("runtime target", () -> e.getAnnotation(java.lang.annotation.Target.class));
        if (e instanceof TypeElement t) typeElement(t);
        if (e instanceof ExecutableElement m) executable(m);
        if (e instanceof VariableElement v) {
            say("constant", () -> v.getConstantValue() == null ? null : v.getConstantValue().getClass().getSimpleName() + " " + elements.getConstantExpression(v.getConstantValue()));
            relate(v.asType());
        }
        if (e instanceof TypeParameterElement p) say("bounds", () -> shapes(p.getBounds(), 0) + " of " + p.getGenericElement());
        if (e instanceof RecordComponentElement c) say("accessor", c::getAccessor);
        if (e instanceof ModuleElement m) for (var d : m.getDirectives()) say("directive", () -> d.getKind() + " " + elements.getOrigin(m, d));
        if (e instanceof Parameterizable p) p.getTypeParameters().forEach(this::element);
        if (e instanceof ExecutableElement m) m.getParameters().forEach(this::element);
        if (e instanceof TypeElement) e.getEnclosedElements().forEach(this::element);
        else say("enclosed", () -> e.getEnclosedElements().stream().map(Object::toString).sorted().toList());
    }

    private void typeElement(TypeElement t) {
        say("class", () -> t.getQualifiedName() + " " + elements.getBinaryName(t) + " " + t.getNestingKind());
        say("extends", () -> shape(t.getSuperclass(), 0) + " " + shapes(t.getInterfaces(), 0));
        say("permits", t::getPermittedSubclasses);
        say("components", t::getRecordComponents);
        say("functional", () -> elements.isFunctionalInterface(t));
        say("all annotations", () -> elements.getAllAnnotationMirrors(t));
        List<? extends Element> all = elements.getAllMembers(t);
        say("all members", () -> all.stream().map(m -> m.getEnclosingElement().getSimpleName() + "." + m).toList());
        for (Element m : all) {
            if (!m.getEnclosingElement().equals(t) && !m.getEnclosingElement().toString().equals("java.lang.Object")) {
                say("inherits " + m, () -> types.asMemberOf((DeclaredType) t.asType(), m));
            }
        }
        relate(t.asType());
    }

    private void executable(ExecutableElement m) {
        say("signature", () -> shape(m.getReturnType(), 0) + " " + shapes(m.getThrownTypes(), 0) + " " + m.isVarArgs() + " " + m.isDefault());
        say("receiver", () -> shape(m.getReceiverType(), 0));
        say("default", () -> m.getDefaultValue() == null ? null : value(m.getDefaultValue()));
        say("as member", () -> types.asMemberOf((DeclaredType) m.getEnclosingElement().asType(), m));
        say("erased", () -> types.erasure(m.asType()));
        say("component", () -> elements.recordComponentFor(m));
        TypeElement owner = (TypeElement) m.getEnclosingElement();
        for (TypeMirror supertype : types.directSupertypes(owner.asType())) {
            if (supertype.getKind() != TypeKind.DECLARED) continue;
            for (ExecutableElement other : ElementFilter.methodsIn(types.asElement(supertype).getEnclosedElements())) {
                if (!other.getSimpleName().equals(m.getSimpleName())) continue;
                say("against " + other, () -> elements.overrides(m, other, owner) + " " + elements.hides(m, other) + " "
                        + types.isSubsignature((ExecutableType) m.asType(), (ExecutableType) other.asType()));
            }
        }
        if (m.getReturnType().getKind() != TypeKind.VOID) relate(m.getReturnType());
    }

    private void relate(TypeMirror t) {
        say("derived", () -> types.erasure(t) + " " + types.capture(t) + " " + types.asElement(t) + " " + types.getArrayType(t));
        say("supertypes", () -> types.directSupertypes(t));
        say("unboxed", () -> t.getKind() == TypeKind.DECLARED ? types.unboxedType(t) : null);
        say("relations", () -> {
            StringBuilder bits = new StringBuilder();
            for (TypeMirror u : recent) {
                for (boolean bit : new boolean[] {types.isSameType(t, u), types.isSubtype(t, u), types.isSubtype(u, t), types.isAssignable(t, u), types.isAssignable(u, t), types.contains(t, u)}) {
                    bits.append(bit ? '1' : '0');
                }
                bits.append(' ');
            }
            return bits;
        });
        recent.addFirst(t);
        if (recent.size() > 4) recent.removeLast();
    }

    private String shapes(List<? extends TypeMirror> list, int depth) {
        return list.stream().map(t -> shape(t, depth)).toList().toString();
    }

    private String shape(TypeMirror t, int depth) {
        if (t == null) return "null";
        String text = t.getKind() + " " + t + (t.getAnnotationMirrors().isEmpty() ? "" : " with " + t.getAnnotationMirrors());
        if (depth > 2) return text;
        int d = depth + 1;
        return text + switch (t.getKind()) {
            case DECLARED, ERROR -> {
                DeclaredType c = (DeclaredType) t;
                yield (c.getTypeArguments().isEmpty() ? "" : " of " + shapes(c.getTypeArguments(), d))
                        + (c.getEnclosingType().getKind() == TypeKind.NONE ? "" : " in (" + shape(c.getEnclosingType(), d + 1) + ")");
            }
            case ARRAY -> " of (" + shape(((ArrayType) t).getComponentType(), d) + ")";
            case WILDCARD -> " (" + shape(((WildcardType) t).getExtendsBound(), d) + ", " + shape(((WildcardType) t).getSuperBound(), d) + ")";
            case TYPEVAR -> " (" + shape(((TypeVariable) t).getUpperBound(), d + 1) + ", " + ((TypeVariable) t).getLowerBound() + ")";
            case INTERSECTION -> " of " + shapes(((IntersectionType) t).getBounds(), d);
            default -> "";
        };
    }

    private String annotation(AnnotationMirror a) {
        StringBuilder text = new StringBuilder(a + " " + a.getElementValues().keySet());
        elements.getElementValuesWithDefaults(a).forEach((k, v) -> text.append(" " + k + "=" + value(v)));
        return text.toString();
    }

    private String value(AnnotationValue v) {
        Object o = v.getValue();
        String kind = o instanceof List<?> list ? list.stream().map(item -> value((AnnotationValue) item)).toList().toString()
                : o instanceof AnnotationMirror ? "annotation" : o instanceof TypeMirror ? "type" : o instanceof Element ? "enum" : o.getClass().getSimpleName();
        return v + "|" + String.valueOf(o).replaceAll("[^ -~]", "?") + "|" + kind;
    }
}
