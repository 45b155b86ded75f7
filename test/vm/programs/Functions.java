import java.util.*;
import java.util.function.DoubleBinaryOperator;

/** Prints a line for each of Math's inexact functions: its name, then its results' bits for seeded and special arguments. */
public class Functions {
    static final double[] SPECIAL = {
        0, -0.0, 1, -1, 2, -2, 3, 0.5, 10, 1000, 27, -8, Math.E, Math.PI, Math.PI / 2, Math.PI / 4, 710, -740, 1e22, 1e300,
        Double.MIN_VALUE, Double.MAX_VALUE, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, Double.NaN
    };

    static void print(String name, int count, DoubleBinaryOperator function) {
        var random = new Random(1);
        var line = new StringJoiner(" ").add(name);
        for (int i = 0; i < count; i++) {
            double x = (random.nextDouble() - 0.2) * (1 << random.nextInt(20)) / 1024;
            double y = i % 2 == 0 ? random.nextInt(60) - 10 : random.nextDouble() * 8;
            line.add(Long.toHexString(Double.doubleToLongBits(function.applyAsDouble(x, y))));
        }
        for (double x : SPECIAL)
            for (double y : name.equals("pow") ? SPECIAL : new double[1])
                line.add(Long.toHexString(Double.doubleToLongBits(function.applyAsDouble(x, y))));
        System.out.println(line);
    }

    public static void main(String[] args) {
        int count = Integer.parseInt(args[0]);
        print("exp", count, (x, y) -> Math.exp(x));
        print("log", count, (x, y) -> Math.log(x));
        print("log10", count, (x, y) -> Math.log10(x));
        print("pow", count, Math::pow);
        print("cbrt", count, (x, y) -> Math.cbrt(x));
        print("tanh", count, (x, y) -> Math.tanh(x));
        print("sin", count, (x, y) -> Math.sin(x));
        print("cos", count, (x, y) -> Math.cos(x));
        print("tan", count, (x, y) -> Math.tan(x));
    }
}
