import java.math.BigInteger;

public class Factorials {
    public static void main(String[] args) {
        BigInteger big = BigInteger.ONE;
        long small = 1;
        for (int i = 1; i <= 300; i++) {
            big = big.multiply(BigInteger.valueOf(i));
            small *= i;
            if (i == 20 || i == 21 || i == 40) System.out.println(i + "! = " + big + ", as a long " + small);
        }
        System.out.println(big.toString().length() + " digits, root " + big.sqrt().toString(36));
        BigInteger prime = BigInteger.TWO.pow(127).subtract(BigInteger.ONE);
        System.out.println(prime.isProbablePrime(20) + " " + BigInteger.TEN.modPow(big, prime));
    }
}
