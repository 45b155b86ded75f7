package cortado.processing;

import java.util.*;
import javax.annotation.processing.Processor;
import javax.lang.model.SourceVersion;

/** A processor that has been initialized, and what it says that it supports. */
final class Participant {
    final Processor processor;
    final String name;
    final Set<String> options = new LinkedHashSet<>();
    /** It has been called once, so it is called in every later round. */
    boolean hasContributed;
    private final Set<String> patterns = new LinkedHashSet<>();
    private final Environment environment;

    Participant(Processor processor, Environment environment) {
        this.processor = processor;
        this.environment = environment;
        name = processor.getClass().getName();
        environment.channel.tell("calling", name);
        processor.init(environment);
        SourceVersion supported = processor.getSupportedSourceVersion();
        if (supported.compareTo(environment.getSourceVersion()) < 0) {
            String source = String.valueOf(environment.settings.source());
            environment.report("warning", "proc.processor.incompatible.source.version", supported.name(), name, source);
        }
        for (String pattern : processor.getSupportedAnnotationTypes()) addPattern(pattern);
        if (patterns.size() > 1 && patterns.contains("*")) environment.report("lint", "proc.redundant.types.with.wildcard", name);
        for (String option : processor.getSupportedOptions()) {
            if (!isDottedName(option)) environment.report("error", "proc.processor.bad.option.name", option, name);
            else if (!options.add(option)) environment.report("lint", "proc.duplicate.option.name", option, name);
        }
    }

    private static boolean isDottedName(String text) {
        for (String part : text.split("\\.", -1)) if (!SourceVersion.isIdentifier(part)) return false;
        return true;
    }

    private void addPattern(String pattern) {
        int slash = pattern.indexOf('/');
        String type = pattern.substring(slash + 1);
        boolean isWellFormed = (slash <= 0 || SourceVersion.isName(pattern.substring(0, slash)))
                && (pattern.equals("*") || isDottedName(type.endsWith(".*") ? type.substring(0, type.length() - 2) : type));
        if (!isWellFormed) environment.report("lint", "proc.malformed.supported.string", pattern, name);
        else if (!patterns.add(environment.settings.hasModules() ? pattern : type)) {
            environment.report("lint", "proc.duplicate.supported.annotation", pattern, name);
        }
    }

    /** {@code annotation} is like {@code java.base/java.lang.Override}, or empty for a round with no annotations. */
    boolean supports(String annotation) {
        for (String pattern : patterns) {
            String subject = pattern.contains("/") ? annotation : annotation.substring(annotation.indexOf('/') + 1);
            if (pattern.endsWith("*") ? subject.startsWith(pattern.substring(0, pattern.length() - 1)) : subject.equals(pattern)) {
                return true;
            }
        }
        return false;
    }
}
