// options: -Xlint:all
import java.util.List;

class Old {
    @Deprecated static int soon;
    @Deprecated(forRemoval = true) static int now;
    int own = soon + now;
}

class User {
    int both = Old.soon; // warning: has.been.deprecated
    @SuppressWarnings("deprecation") int quiet = Old.soon;
    @SuppressWarnings("deprecation") int loud = Old.now; // warning: has.been.deprecated.for.removal
    @Deprecated int alsoOld = Old.soon;
    @Deprecated int stillLoud = Old.now; // warning: has.been.deprecated.for.removal
    List raw; // warning: raw.class.use
    Class<List> literal = List.class;

    @SuppressWarnings({"rawtypes", "synchronization"})
    void quiet(List items, Integer lock) {
        synchronized (lock) {}
    }

    void loud(Integer lock) {
        synchronized (lock) {} // warning: attempt.to.synchronize.on.instance.of.value.based.class
    }
}
