public class ForgotNew {
    static class Student {
        String name;
    }

    static Student[] students = new Student[3];

    public static void main(String[] args) {
        students[0] = new Student();
        try {
            System.out.println(students[0].name.length());
        } catch (NullPointerException e) {
            System.out.println(e.getMessage());
        }
        students[1].name = "Kim";
    }
}
