/** Prints what a step gives or throws, so that a program's output can be compared with HotSpot's. */
final class Show {
    interface Step {
        Object run() throws Throwable;
    }

    interface Action {
        void run() throws Throwable;
    }

    static void value(String name, Step step) {
        String text;
        try {
            Object value = step.run();
            text = java.util.Arrays.deepToString(new Object[] {value});
        } catch (Throwable thrown) {
            text = thrown.toString();
        }
        System.out.println(name + ": " + text.replace(System.getProperty("user.dir"), "."));
    }

    static void action(String name, Action action) {
        value(name, () -> {
            action.run();
            return "done";
        });
    }
}
