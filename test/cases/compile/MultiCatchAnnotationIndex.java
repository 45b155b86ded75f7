import java.lang.annotation.*;
class MultiCatchAnnotationIndex {
    @Target(ElementType.TYPE_USE) @interface Rare {}
    class Jam extends RuntimeException {}
    void go(Runnable r) {
        try { r.run(); } catch (Error | @Rare MultiCatchAnnotationIndex.Jam e) {}
    }
}
