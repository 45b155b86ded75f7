// key: compiler.err.illegal.forward.ref
enum EnumQualifiedForwardRef {
    SMALL(EnumQualifiedForwardRef.unit);
    static String unit = "cm";
    EnumQualifiedForwardRef(String u) {}
}
