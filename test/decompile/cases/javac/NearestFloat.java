// Prints 15ae43fe. The shortest literal for a reader that rounds twice is the neighbour's.
public class NearestFloat {
    public static void main(String[] args) {
        System.out.println(Integer.toHexString(Float.floatToIntBits(0x1.5c87fcp-84f)));
    }
}
