import java.util.logging.*;

public class Resources {
    record Door(String name) implements AutoCloseable {
        public void close() {
            System.out.println("Closing the " + name);
            if (name.equals("window")) throw new IllegalStateException("stuck");
        }
    }

    public static void main(String[] args) {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> System.out.println("Goodbye")));
        Logger log = Logger.getLogger("house");
        log.setUseParentHandlers(false);
        log.addHandler(new StreamHandler() {
            public void publish(LogRecord entry) {
                System.out.println(entry.getLevel() + " in " + entry.getSourceMethodName() + ": " + entry.getMessage());
            }
        });
        try (Door front = new Door("door"); Door back = new Door("window")) {
            log.warning("It rains");
            throw new UnsupportedOperationException("no umbrella");
        } catch (RuntimeException e) {
            throw new RuntimeException("Staying in", e);
        }
    }
}
