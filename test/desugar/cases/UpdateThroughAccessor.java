// The field is read before the operand changes it.
public class UpdateThroughAccessor extends java.util.Vector<String> {
    int shifted() { return UpdateThroughAccessor.super.capacityIncrement <<= ++capacityIncrement; }

    public static void main(String[] a) { System.out.println(new UpdateThroughAccessor().shifted()); }
}
