// A field of a nested class starts at the last dot of that name.
class NestedTypeOfField {
    java.util.Map
            .Entry<String, String> nested = null;
    java.util
            .List<String> topLevel = null;
}
