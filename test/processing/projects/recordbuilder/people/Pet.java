package people;

import io.soabase.recordbuilder.core.*;

@RecordInterface
public interface Pet {
    String name();
    long[] visits();
    @IgnoreDefaultMethod default String shout() { return name(); }
}
