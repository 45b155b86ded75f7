/** Hashing, modular powers and Collatz chains on `long`. */
public class LongArithmetic {
    static long mix(long x) {
        x ^= x << 13;
        x ^= x >>> 7;
        return (x ^ x << 17) * 0x2545F4914F6CDD1DL;
    }

    static long power(long base, long exponent, long modulus) {
        long result = 1;
        for (; exponent > 0; exponent >>= 1, base = base * base % modulus) if ((exponent & 1) == 1) result = result * base % modulus;
        return result;
    }

    public static void main(String[] args) {
        long state = 88172645463325252L, checksum = 0;
        for (long i = 1, end = Integer.parseInt(args[0]) * 1000L; i <= end; i++) {
            for (int j = 0; j < 50; j++) state = mix(state);
            checksum += power(i, state >>> 44, 1_000_000_007L);
            for (long n = i % 100_000 + 1; n != 1; n = n % 2 == 0 ? n / 2 : 3 * n + 1) checksum++;
        }
        System.out.println(checksum + " " + state);
    }
}
