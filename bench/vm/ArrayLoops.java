/** A sieve, a table of edit distances and a matrix product. */
public class ArrayLoops {
    static int primes(int limit) {
        boolean[] crossed = new boolean[limit];
        int count = 0;
        for (int i = 2; i < limit; i++) {
            if (crossed[i]) continue;
            count++;
            for (int j = 2 * i; j < limit; j += i) crossed[j] = true;
        }
        return count;
    }

    static int distance(byte[] a, byte[] b) {
        int[][] cost = new int[a.length + 1][b.length + 1];
        for (int i = 0; i <= a.length; i++) {
            for (int j = 0; j <= b.length; j++) {
                if (i == 0 || j == 0) cost[i][j] = i + j;
                else cost[i][j] = Math.min(Math.min(cost[i - 1][j], cost[i][j - 1]) + 1, cost[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
            }
        }
        return cost[a.length][b.length];
    }

    static double trace(int n) {
        double[][] a = new double[n][n], square = new double[n][n];
        for (int i = 0; i < n; i++) for (int j = 0; j < n; j++) a[i][j] = (i - j) / (i + j + 1.0);
        for (int i = 0; i < n; i++) for (int j = 0; j < n; j++) for (int k = 0; k < n; k++) square[i][j] += a[i][k] * a[k][j];
        double sum = 0;
        for (int i = 0; i < n; i++) sum += square[i][i];
        return sum;
    }

    public static void main(String[] args) {
        double checksum = 0;
        for (int round = 0; round < Integer.parseInt(args[0]); round++) {
            byte[] a = new byte[700], b = new byte[700];
            for (int i = 0; i < 700; i++) {
                a[i] = (byte) (i * i % 7);
                b[i] = (byte) ((i + round) * i % 5);
            }
            checksum += primes(500_000) + distance(a, b) + trace(100);
        }
        System.out.println(checksum);
    }
}
