// release: 11
// A dropped `boolean` of a VarHandle gets a constant of its own; a reference to one takes its type from the function.
import java.lang.invoke.*;
import java.util.*;

class HandleCorners {
    boolean swap(VarHandle handle, List<String> list) {
        boolean done = handle.compareAndSet(this, 1, 2);
        handle.compareAndSet(this, 1, 2);
        handle.compareAndSet(this, 1, 2);
        list.stream().map(handle::get).map(handle::get);
        var mixed = done ? 1 : "a";
        var wild = List.of(1, "a");
        return handle.compareAndSet(this, 1, 2);
    }
}
