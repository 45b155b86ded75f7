package beans;

import io.micronaut.context.annotation.*;
import io.micronaut.core.annotation.*;
import jakarta.inject.*;
import java.util.*;

@Singleton
public class Greeter {
    public interface Source<T> { T next(); }

    @Introspected
    public record Greeting(String text, @Nullable List<Integer> counts) {}

    @ConfigurationProperties("greeter")
    public static class Settings {
        private String word = "hello";
        /** @param word what to say */
        public void setWord(String word) { this.word = word; }
        public String getWord() { return word; }
    }

    @Factory
    static class Sources {
        @Bean @Named("names") @Requires(property = "names.on") Source<String> names() { return () -> "world"; }
    }

    @Inject Optional<Source<String>> source;

    Greeter(Settings settings, @Value("${greeter.times:1}") int times) {}

    @Executable public Greeting greet(String name) { return new Greeting(name, null); }
}
