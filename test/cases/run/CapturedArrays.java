// To javac, two captures of `? extends double[]` have only Serializable and Cloneable in common.
import java.util.Collections;
import java.util.List;

public class CapturedArrays {
    public static void main(String[] args) {
        List<? extends double[]> rows = Collections.singletonList(new double[1]);
        System.out.println((args.length > 0 ? rows.get(0) : rows.get(0)).equals(rows));
    }
}
