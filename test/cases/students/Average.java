import java.util.Scanner;

public class Average {
    public static void main(String[] args) {
        Scanner in = new Scanner(System.in);
        System.out.print("How many numbers? ");
        int n = in.nextInt();
        double sum = 0, max = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < n; i++) {
            double x = in.nextDouble();
            sum += x;
            max = Math.max(max, x);
        }
        System.out.printf("Average: %.2f, largest: %s%n", sum / n, max);
    }
}
