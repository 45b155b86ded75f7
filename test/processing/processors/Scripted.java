// A processor for tests, which does what -Ado=… names.

import java.io.*;
import java.nio.file.*;
import java.util.*;
import javax.annotation.processing.*;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.*;
import javax.lang.model.util.ElementFilter;
import javax.tools.*;
import javax.tools.Diagnostic.Kind;

@SupportedAnnotationTypes("*")
@SupportedOptions("do")
public class Scripted extends AbstractProcessor {
    private final Set<String> seen = new TreeSet<>();
    private int round;

    @Override public SourceVersion getSupportedSourceVersion() { return SourceVersion.latest(); }

    @Override public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment env) {
        round++;
        try {
            for (String step : processingEnv.getOptions().get("do").split(",")) perform(step, env);
        } catch (IOException | ReflectiveOperationException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
        return false;
    }

    private void perform(String step, RoundEnvironment env) throws IOException, ReflectiveOperationException, InterruptedException {
        Filer filer = processingEnv.getFiler();
        Messager messager = processingEnv.getMessager();
        Set<TypeElement> roots = ElementFilter.typesIn(env.getRootElements());
        switch (step) {
            case "twins" -> {
                for (TypeElement root : roots) {
                    if (root.getAnnotation(Deprecated.class) == null) continue;
                    PackageElement container = processingEnv.getElementUtils().getPackageOf(root);
                    String header = container.isUnnamed() ? "" : "package " + container + "; ";
                    write(filer.createSourceFile(root + "Twin"), header + "class " + root.getSimpleName() + "Twin {}");
                }
            }
            case "index" -> {
                for (TypeElement root : roots) seen.add(root.toString());
                if (env.processingOver()) write(filer.createResource(StandardLocation.CLASS_OUTPUT, "", "META-INF/index"), seen + "");
            }
            case "fields" -> {
                TypeElement user = processingEnv.getElementUtils().getTypeElement("p.User");
                for (Element field : ElementFilter.fieldsIn(user.getEnclosedElements())) {
                    System.out.println(round + " " + field.asType().getKind() + " " + field.asType());
                }
            }
            case "messages" -> roots.forEach(this::comment);
            case "fail" -> { if (round == 1) messager.printMessage(Kind.ERROR, "no java.lang.Thing", roots.iterator().next()); }
            case "filer" -> { if (round == 1) misuse(filer); }
            case "late" -> { if (env.processingOver()) write(filer.createSourceFile("Late"), "class Late {}"); }
            case "broken" -> { if (round == 1) write(filer.createSourceFile("Broken"), "class Broken { int x = true; }"); }
            case "walk" -> {
                if (round != 1) return;
                FileObject made = filer.createResource(StandardLocation.CLASS_OUTPUT, "", "notes/a");
                write(made, "text");
                System.out.println(Files.readString(Path.of(made.toUri())));
            }
            case "throw" -> throw new IllegalStateException("on purpose");
            case "hang" -> Thread.sleep(Long.MAX_VALUE);
            case "exit" -> System.exit(7);
            case "trees" -> System.out.println(Class.forName("com.sun.source.util.Trees").getSimpleName());
            case "peek" -> processingEnv.getClass().getClassLoader().loadClass("com.sun.source.util.Trees");
            default -> throw new IllegalArgumentException(step);
        }
    }

    private void comment(Element element) {
        Messager messager = processingEnv.getMessager();
        messager.printMessage(Kind.NOTE, "at " + element, element);
        for (AnnotationMirror annotation : element.getAnnotationMirrors()) {
            messager.printMessage(Kind.WARNING, "at " + annotation, element, annotation);
            for (AnnotationValue value : annotation.getElementValues().values()) {
                messager.printMessage(Kind.MANDATORY_WARNING, "at " + value, element, annotation, value);
                if (!(value.getValue() instanceof List<?> items)) continue;
                for (Object item : items) messager.printMessage(Kind.OTHER, "at item " + item, element, annotation, (AnnotationValue) item);
            }
        }
        if (element instanceof Parameterizable generic) generic.getTypeParameters().forEach(this::comment);
        if (element instanceof ExecutableElement method) method.getParameters().forEach(this::comment);
        element.getEnclosedElements().forEach(this::comment);
    }

    private interface Attempt { Object run() throws IOException; }

    private void misuse(Filer filer) throws IOException {
        write(filer.createSourceFile("p.Once"), "package p; class Once {}");
        write(filer.createResource(StandardLocation.SOURCE_OUTPUT, "p", "once.txt"), "");
        filer.createSourceFile("p.Unclosed").openWriter();
        for (Attempt attempt : List.<Attempt>of(
                () -> filer.createSourceFile("p.Once"),
                () -> filer.createClassFile("p.User"),
                () -> filer.createSourceFile("p.int"),
                () -> filer.createResource(StandardLocation.SOURCE_OUTPUT, "", "p/once.txt"),
                () -> filer.getResource(StandardLocation.SOURCE_OUTPUT, "p", "once.txt"),
                () -> filer.createResource(StandardLocation.CLASS_OUTPUT, "", "../outside"),
                () -> filer.createResource(StandardLocation.CLASS_PATH, "", "a"),
                () -> filer.getResource(StandardLocation.CLASS_OUTPUT, "", "absent").getCharContent(true),
                () -> filer.getResource(StandardLocation.CLASS_PATH, "", "absent"),
                () -> filer.getResource(StandardLocation.CLASS_OUTPUT, "", "absent").openWriter(),
                () -> filer.getResource(StandardLocation.ANNOTATION_PROCESSOR_PATH, "", "Scripted.class").openInputStream().read())) {
            try {
                System.out.println(attempt.run());
            } catch (IOException | RuntimeException e) {
                System.out.println(e.getClass().getName());
            }
        }
    }

    private static void write(FileObject file, String text) throws IOException {
        try (Writer writer = file.openWriter()) {
            writer.write(text);
        }
    }
}
