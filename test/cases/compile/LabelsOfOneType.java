// release: 22
// Patterns of one case are tested for their type again only if their types differ.
class LabelsOfOneType {
    record Box(Object content) {}

    int kind(Object value) {
        return switch (value) {
            case Box(String _), Box(Integer _) -> 1;
            case Box(Long _), String _ -> 2;
            default -> 0;
        };
    }
}
