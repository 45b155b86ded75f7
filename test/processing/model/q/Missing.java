package q;

import java.util.*;
import r.Imported;

@p.Marks(k = Gone.class, l = Gone.N, ks = {Gone[].class, String.class})
class Missing<T extends Gone> extends Gone<String> implements r.Lost, Comparable<Gone> {
    Imported imported;
    @Unknown(1) int marked;
    List<Gone<String>> list;
    Gone.Inside[] inside;
    Map.Absent absent;
    r.Lost method(Gone gone) throws Gone { return null; }
}
