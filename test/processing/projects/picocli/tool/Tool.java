package tool;

import java.io.File;
import java.util.*;
import java.util.concurrent.*;
import picocli.CommandLine.*;
import picocli.CommandLine.Model.CommandSpec;

@Command(name = "tool", mixinStandardHelpOptions = true, subcommands = {Tool.Pack.class, HelpCommand.class},
        versionProvider = Tool.Version.class, resourceBundle = "tool.Messages")
public class Tool implements Callable<Integer> {
    static class Version implements IVersionProvider { public String[] getVersion() { return new String[] {"1"}; } }
    static class Hex implements ITypeConverter<Long> { public Long convert(String text) { return Long.parseLong(text, 16); } }
    static class Logging { @Option(names = {"-v", "--verbose"}) boolean[] verbose; }
    static class Mode {
        @Option(names = "--fast", required = true) boolean fast;
        @Option(names = "--wait", required = true) TimeUnit unit;
    }
    interface Limits { @Option(names = "--limit", defaultValue = "3") int limit(); }

    @Spec CommandSpec spec;
    @Mixin Logging logging;
    @ArgGroup(multiplicity = "0..1") Mode mode;
    @Option(names = "-D", split = ",") Map<String, ? extends Number> properties;
    @Option(names = "--seed", converter = Hex.class) Optional<Long> seed;
    @Unmatched List<String> rest;

    @Option(names = "--home") void setHome(File home) {}

    @Command(name = "list") int list(@Option(names = "-l") boolean isLong, @Parameters(arity = "0..*") List<File> files) { return 0; }

    @Command(name = "pack", aliases = "p")
    static class Pack implements Runnable {
        @ParentCommand Tool parent;
        @Parameters(index = "0") File target;
        public void run() {}
    }

    @Override public Integer call() { return 0; }
}
