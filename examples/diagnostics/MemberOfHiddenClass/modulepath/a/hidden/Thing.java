package hidden;

public class Thing {
    public int size;
}
