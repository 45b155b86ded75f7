// Prints -4. No statement can stand before an enum constant's arguments.
public class DecompileEnumArgTry {
    enum Coin {
        DIME(switch (0) { default -> { try { yield Integer.parseInt("z"); } catch (RuntimeException e) { yield -4; } } });
        final int cents; Coin(int c) { cents = c; }
    }
    public static void main(String[] a) { System.out.println(Coin.DIME.cents); }
}
