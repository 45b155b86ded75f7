public class OffByOne {
    static int sum(int[] values) {
        int total = 0;
        for (int i = 0; i <= values.length; i++) total += values[i];
        return total;
    }

    public static void main(String[] args) {
        System.out.println("Summing");
        System.out.println(sum(new int[] {1, 2, 3}));
    }
}
