import java.util.Scanner;

public class Cipher {
    static String shift(String text, int by) {
        StringBuilder out = new StringBuilder();
        for (char c : text.toCharArray()) {
            char base = Character.isUpperCase(c) ? 'A' : 'a';
            out.append(c < 128 && Character.isLetter(c) ? (char) (base + (c - base + by) % 26) : c);
        }
        return out.toString();
    }

    public static void main(String[] args) {
        Scanner in = new Scanner(System.in);
        int by = in.nextInt();
        in.nextLine();
        String line = in.nextLine(), letters = line.replaceAll("[^\\p{L}]", "").toLowerCase();
        System.out.println(shift(line, by) + " | " + shift(shift(line, by), 26 - by).equals(line));
        System.out.println("Palindrome: " + new StringBuilder(letters).reverse().toString().equals(letters));
        System.out.println(line.codePointCount(0, line.length()) + " of " + line.length() + ", " + "straße".toUpperCase());
    }
}
