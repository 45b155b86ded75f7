package cortado.processing;

import java.util.*;
import javax.lang.model.element.Name;

/**
 * The elements of one job, by key: {@code module} for a module, {@code module p.q} for a package, and
 * {@code module /p/q/C$D} for a class. Each asks the compiler for its description when it is first looked into.
 */
final class Model {
    final Channel channel;
    final Settings settings;
    private final Map<String, BaseElement> elements = new HashMap<>();
    private final Map<String, Word> names = new HashMap<>();
    private final Map<String, List<ClassElement>> foundClasses = new HashMap<>();
    private final Map<String, ClassElement> unresolved = new HashMap<>();

    Model(Channel channel, Settings settings) {
        this.channel = channel;
        this.settings = settings;
    }

    synchronized BaseElement element(String key) {
        BaseElement element = elements.get(key);
        if (element == null) {
            if (key.contains("/")) element = new ClassElement(this, key);
            else element = key.contains(" ") ? new PackageInfo(this, key) : new ModuleInfo(this, key);
            elements.put(key, element);
        }
        return element;
    }

    ClassElement classAt(Object key) {
        return (ClassElement) element((String) key);
    }

    /** {@code binaryName} is like {@code java/lang/Object}. */
    ClassElement platformClass(String binaryName) {
        return classAt((settings.hasModules() ? "java.base /" : " /") + binaryName);
    }

    Declared object() {
        return platformClass("java/lang/Object").erasure();
    }

    /** The stand-in for a name that means nothing yet, as the source wrote it. */
    synchronized ClassElement unresolved(String name) {
        ClassElement element = unresolved.get(name);
        if (element == null) unresolved.put(name, element = ClassElement.unresolved(this, name, false, 0));
        return element;
    }

    synchronized Name name(String text) {
        Word name = names.get(text);
        if (name == null) names.put(text, name = new Word(text));
        return name;
    }

    /** The classes of that canonical name that a module sees or, with no module, that any does. */
    synchronized List<ClassElement> findClasses(String module, String name) {
        List<ClassElement> found = foundClasses.get(module + " " + name);
        if (found == null) foundClasses.put(module + " " + name, found = ask("findClasses", module, name));
        return found;
    }

    /** For a request whose answer is a list of keys. */
    <T extends BaseElement> List<T> ask(Object... request) {
        return elements(channel.ask(request));
    }

    @SuppressWarnings("unchecked")
    <T extends BaseElement> List<T> elements(Object keys) {
        List<T> found = new ArrayList<>();
        for (Object key : (Object[]) keys) found.add((T) element((String) key));
        return Items.of(found);
    }

    /** A new round begins. Classes, packages and modules stay the same objects, but what came from source is read again. */
    synchronized void startAfresh(List<String> newRoots) {
        foundClasses.clear();
        unresolved.clear();
        Set<String> replaced = new HashSet<>(newRoots);
        for (Map.Entry<String, BaseElement> entry : elements.entrySet()) {
            String key = entry.getKey();
            entry.getValue().forget(replaced.contains(key.contains("$") ? key.substring(0, key.indexOf('$')) : key));
        }
    }
}
