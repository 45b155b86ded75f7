package cortado.processing;

import java.io.*;
import java.lang.module.*;
import java.net.*;
import java.nio.file.Path;
import java.util.*;
import javax.annotation.processing.Processor;

/** Finds and creates the processors, each only when its turn has come. */
final class Discovery implements Closeable {
    /** A processor cannot be created. The error has been reported. */
    static final class Failed extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private final Channel channel;
    private final Settings settings;
    private final ClassLoader loader;
    private final Iterator<String> names;
    private final Iterator<Processor> services;

    Discovery(Channel channel, Settings settings) throws MalformedURLException {
        this.channel = channel;
        this.settings = settings;
        ModuleLayer layer = settings.isModulePath() ? defineModules(new Guard(channel, ClassLoader.getPlatformClassLoader())) : null;
        loader = layer == null ? new URLClassLoader(urls(), new Guard(channel, ClassLoader.getPlatformClassLoader())) : loaderOf(layer);
        names = settings.names() == null ? null : settings.names().iterator();
        if (settings.printsElements()) services = List.<Processor>of(new Printer.AsProcessor()).iterator();
        else if (layer == null) services = ServiceLoader.load(Processor.class, loader).iterator();
        else services = ServiceLoader.load(layer, Processor.class).iterator();
    }

    private URL[] urls() throws MalformedURLException {
        URL[] urls = new URL[settings.path().size()];
        for (int i = 0; i < urls.length; i++) urls[i] = new File(settings.path().get(i)).toURI().toURL();
        return urls;
    }

    private ModuleLayer defineModules(ClassLoader parent) {
        ModuleFinder finder = ModuleFinder.of(settings.path().stream().map(Path::of).toArray(Path[]::new));
        Configuration modules = ModuleLayer.boot().configuration().resolveAndBind(ModuleFinder.of(), finder, Set.of());
        return ModuleLayer.boot().defineModulesWithOneLoader(modules, parent);
    }

    private ClassLoader loaderOf(ModuleLayer layer) {
        return layer.modules().isEmpty() ? new Guard(channel, ClassLoader.getPlatformClassLoader()) : layer.modules().iterator().next().getClassLoader();
    }

    /** Null after the last one. */
    Processor next() {
        if (names != null && !settings.printsElements()) return names.hasNext() ? create(names.next()) : null;
        try {
            return services.hasNext() ? services.next() : null;
        } catch (ServiceConfigurationError e) {
            throw failure("proc.bad.config.file", e.getMessage());
        } catch (LinkageError e) {
            throw failure("proc.cant.load.class", e.getMessage());
        }
    }

    private Processor create(String name) {
        channel.tell("calling", name);
        try {
            if (settings.isModulePath()) {
                for (Processor found : ServiceLoader.load(Processor.class, loader)) {
                    if (found.getClass().getName().equals(name)) return found;
                }
            }
            Object created = loader.loadClass(name).getConstructor().newInstance();
            if (created instanceof Processor processor) return processor;
            throw failure("proc.processor.wrong.type", name);
        } catch (ClassNotFoundException e) {
            throw failure("proc.processor.not.found", name);
        } catch (ReflectiveOperationException e) {
            throw failure("proc.processor.cant.instantiate", name);
        } catch (UnsupportedClassVersionError e) {
            throw failure("proc.cant.load.class", e.getMessage());
        }
    }

    private Failed failure(String key, String argument) {
        channel.tell("report", "error", key, new Object[] {argument}, null, -1);
        return new Failed();
    }

    @Override
    public void close() throws IOException {
        if (loader instanceof URLClassLoader jars) jars.close();
    }
}
