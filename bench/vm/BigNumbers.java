import java.math.*;

/** Products and quotients of `BigInteger`s, and interest in `BigDecimal`. */
public class BigNumbers {
    public static void main(String[] args) {
        long checksum = 0;
        for (int round = 0; round < Integer.parseInt(args[0]); round++) {
            BigInteger factorial = BigInteger.ONE, previous = BigInteger.ZERO, fibonacci = BigInteger.ONE;
            for (int i = 1; i <= 1000 + round % 10; i++) {
                factorial = factorial.multiply(BigInteger.valueOf(i));
                BigInteger next = previous.add(fibonacci);
                previous = fibonacci;
                fibonacci = next;
            }
            checksum += factorial.divide(fibonacci).toString().hashCode();
            BigDecimal balance = BigDecimal.valueOf(100_000 + round, 2), rate = new BigDecimal("1.0025");
            for (int i = 0; i < 2000; i++) balance = balance.multiply(rate).setScale(2, RoundingMode.HALF_EVEN);
            checksum += balance.longValue();
        }
        System.out.println(checksum);
    }
}
