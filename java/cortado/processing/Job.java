package cortado.processing;

import java.io.*;
import java.util.*;
import javax.annotation.processing.Processor;
import javax.lang.model.element.*;

/** The rounds of one compilation, as the specification of {@link Processor} describes them. */
final class Job {
    /** The compiler itself acts on these, so no processor need claim them. */
    private static final Set<String> PLATFORM_ANNOTATIONS = Set.of(
            "java.lang.Deprecated", "java.lang.FunctionalInterface", "java.lang.Override", "java.lang.SafeVarargs",
            "java.lang.SuppressWarnings", "java.lang.annotation.Documented", "java.lang.annotation.Inherited",
            "java.lang.annotation.Native", "java.lang.annotation.Repeatable", "java.lang.annotation.Retention",
            "java.lang.annotation.Target", "java.io.Serial");

    private final Channel channel;
    private final Settings settings;
    private final List<Participant> participants = new ArrayList<>();
    private Environment environment;
    private Discovery discovery;
    private Processor waiting;

    Job(Channel channel, Object[] settings) {
        this.channel = channel;
        this.settings = Settings.of(settings);
    }

    void run() {
        String crash = null;
        try (Discovery opened = new Discovery(channel, settings)) {
            discovery = opened;
            environment = Environment.create(channel, settings);
            waiting = discovery.next();
            if (waiting == null) channel.tell("idle");
            else runRounds();
        } catch (Discovery.Failed e) {
            if (participants.isEmpty()) channel.tell("idle");
        } catch (Throwable e) {
            StringWriter trace = new StringWriter();
            e.printStackTrace(new PrintWriter(trace));
            crash = trace.toString();
        }
        channel.tell("done", crash);
    }

    private void runRounds() {
        int number = 0;
        for (Object[] wire; (wire = channel.ask("round")) != null; ) {
            Round round = new Round(environment, wire);
            Set<TypeElement> present = round.processingOver() ? Set.of() : round.annotationsPresent();
            if (settings.printsRounds()) System.err.print(round.describe(++number, present));
            if (round.processingOver()) callRemaining(0, round);
            else offer(present, round);
        }
        if (participants.isEmpty()) return;
        Set<String> unknown = new HashSet<>(settings.options().keySet());
        for (Participant participant : participants) unknown.removeAll(participant.options);
        if (!unknown.isEmpty()) environment.report("warning", "proc.unmatched.processor.options", unknown.toString());
    }

    /** Null if there are not that many. */
    private Participant participant(int index) {
        if (index == participants.size()) {
            Processor next = waiting != null ? waiting : discovery.next();
            waiting = null;
            if (next == null) return null;
            participants.add(new Participant(next, environment));
        }
        return participants.get(index);
    }

    private void offer(Set<TypeElement> present, Round round) {
        // Under javac a processor gets its annotations in the hash order of these names, and writes files in that order.
        Map<String, TypeElement> unclaimed = new HashMap<>(present.size());
        for (TypeElement annotation : present) unclaimed.put(((ClassElement) annotation).nameWithModule(), annotation);
        if (unclaimed.isEmpty()) unclaimed.put("", null);
        int index = 0;
        for (Participant next; !unclaimed.isEmpty() && (next = participant(index)) != null; index++) {
            Map<String, TypeElement> matched = new LinkedHashMap<>();
            for (String name : unclaimed.keySet()) if (next.supports(name)) matched.put(name, unclaimed.get(name));
            if (matched.isEmpty() && !next.hasContributed) continue;
            Set<TypeElement> annotations = new LinkedHashSet<>(matched.values());
            annotations.remove(null);
            boolean claims = call(next, annotations, round);
            if (claims) unclaimed.keySet().removeAll(matched.keySet());
            matched.remove("");
            if (settings.printsMatches()) {
                System.err.println("Processor " + next.name + " matches " + matched.keySet() + " and returns " + claims + ".");
            }
        }
        warnOfUnclaimed(unclaimed.keySet());
        callRemaining(index, round);
    }

    private void warnOfUnclaimed(Set<String> names) {
        Set<String> sorted = new TreeSet<>();
        for (String name : names) {
            if (!name.isEmpty() && !PLATFORM_ANNOTATIONS.contains(name.substring(name.indexOf('/') + 1))) sorted.add(name);
        }
        if (!sorted.isEmpty()) environment.report("lint", "proc.annotations.without.processors", String.join(",", sorted));
    }

    private void callRemaining(int from, Round round) {
        for (Participant participant : participants.subList(from, participants.size())) {
            if (participant.hasContributed) call(participant, Collections.emptySet(), round);
        }
    }

    private boolean call(Participant participant, Set<TypeElement> annotations, Round round) {
        channel.tell("calling", participant.name);
        participant.hasContributed = true;
        return participant.processor.process(annotations, round);
    }
}
