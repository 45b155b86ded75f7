public class Numbers {
    public static void main(String[] args) {
        System.out.println((0.1 + 0.2) + " " + (0.1f + 0.2f) + " " + 1 / 0.0 + " " + Math.sqrt(-1) + " " + 1e21 + " " + 1e-5f);
        System.out.println((Integer.MAX_VALUE + 1) + " " + (byte) 200 + " " + (int) 1e20 + " " + -7 / 2 + " " + -7 % 3 + " " + Math.floorMod(-7, 3));
        System.out.println(Integer.toBinaryString(-8 >>> 28) + " " + Long.toHexString(-1L << 40) + " " + (char) ('a' + 2) + ('a' + 2));
        System.out.println(Math.round(2.5) + " " + Math.round(-2.5) + " " + Math.rint(2.5) + " " + Math.hypot(3, 4) + " " + Math.log10(1000));
        System.out.printf("%,d %08.3f %x %5s %b %10.4g%n", 1234567890123L, Math.E, 255, "ab", true, 12345.678);
        Integer a = 127, b = 127, c = 128, d = 128;
        System.out.println((a == b) + " " + (c == d) + " " + c.equals(d));
    }
}
