// The lines that initializers give to constructors.
public class InitializerLines {
    static class Fields {
        @Deprecated
        int first = line();
        @Deprecated
        static int second = line();
    }

    static class Blocks {
        {
            line();
        }
    }

    class Inner {
        int third = line();
    }

    static int line() {
        System.out.println(new Throwable().getStackTrace()[1].getLineNumber());
        return 0;
    }

    public static void main(String[] args) {
        new Fields();
        new Blocks();
        new InitializerLines().new Inner();
    }
}
