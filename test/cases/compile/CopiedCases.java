// release: 25
// A case that falls into a guarded one gets a copy of its code: here, of every kind of statement and expression.
import java.util.*;
import java.util.function.*;

class CopiedCases {
    record P(Object a, int b) {}
    int field;

    int all(Object o, int[] cells, List<String> list, Integer box, boolean b) throws Exception {
        switch (o) {
            case Long _:
                field++;
            case String _ when b:
                int n = -cells[field] + (int) (long) box, m;
                n += b ? box : list.get(0).length();
                Object made = new ArrayList<>(Arrays.asList(box, n));
                Integer[][] grid = { new Integer[box], { n } };
                outer:
                for (int i = box; i < box; i += box) {
                    for (String s : list) {
                        if (s.isEmpty()) continue outer;
                        else if (made instanceof P(String t, int k) && k > box) break outer;
                        while (n < box) { n++; if (b) break; }
                        do { if (b) continue; box--; } while (n > box);
                    }
                }
                m = switch (list.get(0)) { case "a" -> box; default -> { yield n; } };
                
                try (AutoCloseable c = (AutoCloseable) list.stream().findAny().map(String::trim).map(Object.class::cast).get()) {
                    synchronized (list.get(0)) { assert n > box : list.get(1); }
                } catch (IllegalStateException e) {
                    throw new Exception(list.get(n), e);
                } finally {
                    IntSupplier size = list.get(0)::length;
                    field = size.getAsInt() + list.hashCode();
                }
                if (m > box) return box;
                break;
            case Character _:
            case Byte _ when b:
                field = 2;
            default:
                field = 3;
        }
        return 0;
    }
}
