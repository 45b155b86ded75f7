package cortado.processing;

import java.io.*;
import java.util.*;
import javax.annotation.processing.*;
import javax.lang.model.SourceVersion;
import javax.lang.model.util.*;

/** What a processor is given. It is public only for its one subclass, which another loader defines. */
public abstract class Environment implements ProcessingEnvironment {
    private static Class<?> subclass;

    Channel channel;
    Settings settings;
    Model model;
    private Messager messager;
    private Filer filer;
    private Elements elements;
    private Types types;

    protected Environment() {}

    static Environment create(Channel channel, Settings settings) throws IOException, ReflectiveOperationException {
        if (subclass == null) subclass = defineSubclass(channel);
        Thread.currentThread().setContextClassLoader(subclass.getClassLoader());
        Environment created = (Environment) subclass.getConstructor().newInstance();
        created.channel = channel;
        created.settings = settings;
        created.model = new Model(channel, settings);
        created.messager = new Messages(channel);
        created.filer = new OutputFiles(created.model);
        boolean hasCommentKinds = Runtime.version().feature() >= 23;
        created.elements = hasCommentKinds ? ElementsSince23.create(created.model) : new ElementUtilities(created.model);
        created.types = new TypeUtilities(created.model);
        return created;
    }

    /**
     * Our own loader would give the JDK's class of that name, so the build stores ours as a resource. Its loader is
     * where processors look for the rest of javac.
     */
    private static Class<?> defineSubclass(Channel channel) throws IOException {
        try (InputStream stored = Environment.class.getResourceAsStream("environment.bin")) {
            byte[] bytes = stored.readAllBytes();
            return new Guard(channel, Environment.class.getClassLoader()) {
                final Class<?> defined = defineClass(null, bytes, 0, bytes.length);
            }.defined;
        }
    }

    /** A diagnostic of the tool's own. {@code kind} is error, warning, or lint for -Xlint:processing. */
    void report(String kind, String key, Object... arguments) {
        channel.tell("report", kind, key, arguments, null, -1);
    }

    protected final void reachForJavac(String wanted) {
        Guard.reachForJavac(channel, wanted);
    }

    @Override
    public Map<String, String> getOptions() {
        return settings.options();
    }

    @Override
    public Messager getMessager() {
        return messager;
    }

    @Override
    public Filer getFiler() {
        return filer;
    }

    @Override
    public Elements getElementUtils() {
        return elements;
    }

    @Override
    public Types getTypeUtils() {
        return types;
    }

    @Override
    public SourceVersion getSourceVersion() {
        SourceVersion[] known = SourceVersion.values();
        return known[Math.min(settings.source(), known.length - 1)];
    }

    @Override
    public boolean isPreviewEnabled() {
        return settings.isPreviewEnabled();
    }

    @Override
    public Locale getLocale() {
        return Locale.getDefault();
    }
}
