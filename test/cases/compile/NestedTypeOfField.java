// A field of a nested class starts at the last dot of that name, unless the name begins with a package.
import java.util.Map;

class NestedTypeOfField {
    Map
            .Entry<String, String> nested = null;
    java.util.Map
            .Entry<String, String> qualified = null;
}
