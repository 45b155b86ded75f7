// A record prints its simple name.
public class DesugarLocalRecordName {
    public static void main(String[] a) { record Seat(int row) {} System.out.println(new Seat(4)); }
}
