// key: compiler.err.types.incompatible
import java.util.*;
class BoundInterfacesClash {
    interface Chain<E> { Chain<E> next(); }
    interface Step<S extends Chain<? extends Number>> { S next(); }
    static class Walk<W extends Step<W> & Chain<? extends Number>> {}
}
