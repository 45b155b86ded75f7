// A class that is never written can still tag access constructors, before release 11.
public class DeadAnonymousClass {
    static class First {
        private First() {}
    }

    static class Second {
        private Second() {}
    }

    public static void main(String[] args) {
        System.out.println(true || new Object() {}.equals(""));
        System.out.println(new First().equals(new Second()));
    }
}
