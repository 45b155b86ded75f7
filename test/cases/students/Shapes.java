import java.util.*;

public class Shapes {
    sealed interface Shape permits Circle, Rectangle, Group {}
    record Circle(double radius) implements Shape {}
    record Rectangle(double width, double height) implements Shape {}
    record Group(List<Shape> parts) implements Shape {}

    static double area(Shape shape) {
        return switch (shape) {
            case Circle(double r) -> Math.PI * Math.pow(r, 2);
            case Rectangle(double w, double h) when w == h -> w * w;
            case Rectangle r -> r.width() * r.height();
            case Group(var parts) -> parts.stream().mapToDouble(Shapes::area).sum();
        };
    }

    public static void main(String[] args) {
        Shape all = new Group(List.of(new Circle(1.5), new Rectangle(2, 2), new Rectangle(0.1, 3)));
        System.out.println(all + " has the area " + area(all));
        System.out.println(new Circle(1).equals(new Circle(1.0)) + " " + new Rectangle(1, 2).hashCode());
    }
}
