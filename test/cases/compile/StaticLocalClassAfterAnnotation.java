// release: 21
class StaticLocalClassAfterAnnotation {
    void go() { @Deprecated static class Helper {} }
}
