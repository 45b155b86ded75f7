import java.util.Arrays;

public class Matrices {
    public static void main(String[] args) {
        double angle = Math.toRadians(30);
        double[][] turn = {{Math.cos(angle), -Math.sin(angle)}, {Math.sin(angle), Math.cos(angle)}};
        double[][] square = new double[2][2];
        for (int i = 0; i < 2; i++)
            for (int j = 0; j < 2; j++)
                for (int k = 0; k < 2; k++) square[i][j] += turn[i][k] * turn[k][j];
        for (double[] row : square) System.out.printf("%8.4f %+10.3e%n", row[0], row[1]);
        int[][] pascal = new int[5][];
        for (int i = 0; i < 5; i++) {
            pascal[i] = new int[i + 1];
            for (int j = 0; j <= i; j++) pascal[i][j] = j == 0 || j == i ? 1 : pascal[i - 1][j - 1] + pascal[i - 1][j];
        }
        System.out.println(Arrays.deepToString(pascal));
    }
}
