// release: 21
public record RecordAccessorNamedEquals(int equals) {
    public int equals() { return -equals; }
    public static void main(String[] args) { System.out.println("loaded"); }
}
