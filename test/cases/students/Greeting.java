void main() {
    String name = IO.readln("Name: ");
    int age = Integer.parseInt(IO.readln("Age: ").strip());
    IO.println("Hello, " + name + "! In ten years you are " + (age + 10) + ".");
    IO.println(List.of(name.toUpperCase(), name.length(), name.chars().sum()));
}
