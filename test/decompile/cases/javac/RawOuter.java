// Prints raw. Without -g, the type of label must not mix raw and parameterized parts.
public class RawOuter {
    static class Box<T> { class Label<U> { U text; } }
    @SuppressWarnings({"rawtypes", "unchecked"})
    public static void main(String[] args) {
        Box<String> typed = new Box<>();
        Box box = typed;
        Box.Label label = box.new Label();
        label.text = "raw";
        System.out.println(label.text);
    }
}
