package cortado.processing;

import java.util.*;

/** Makes types, annotations and values from their descriptions, which src/processing/descriptions.ts defines. */
final class Decoder {
    private static final int CLASS = 10, ARRAY = 11, VARIABLE = 12, WILDCARD = 13, INTERSECTION = 14, UNRESOLVED = 15;
    private static final int EXTENDS = 1, SUPER = 2;

    private final Model model;
    /** The declaration in which the descriptions stand, and whose type parameters they may name. */
    private final BaseElement scope;

    Decoder(BaseElement scope) {
        this.model = scope.model;
        this.scope = scope;
    }

    List<Mirror> types(Object wire) {
        List<Mirror> types = new ArrayList<>();
        for (Object item : (Object[]) wire) types.add(type(item));
        return Items.of(types);
    }

    Mirror type(Object wire) {
        if (wire == null) return Simple.NONE;
        Object[] parts = (Object[]) wire;
        Mirror type = bareType(parts);
        if (parts[1] == null) return ((TypeVar) type).blank();
        return ((Object[]) parts[1]).length == 0 ? type : type.with(marks(parts[1]));
    }

    private Mirror bareType(Object[] parts) {
        int form = (Integer) parts[0];
        switch (form) {
            case CLASS:
                return Declared.of(model.classAt(parts[2]), types(parts[3]), parts[4] == null ? null : (Declared) type(parts[4]));
            case UNRESOLVED:
                return Declared.of(model.unresolved((String) parts[2]), types(parts[3]), null);
            case ARRAY:
                return new ArrayOf(type(parts[2]), Items.none());
            case VARIABLE:
                return variable((String) parts[2], parts[3]);
            case WILDCARD:
                int variance = (Integer) parts[2];
                return new Wildcard(variance == EXTENDS ? type(parts[3]) : null, variance == SUPER ? type(parts[3]) : null, Items.none());
            case INTERSECTION:
                return new Intersection(types(parts[2]));
            default:
                return Simple.BY_FORM[form];
        }
    }

    /** {@code owner} is the key of the class that declares it, or null if a method does. */
    private Mirror variable(String name, Object owner) {
        List<TypeParameter> candidates = owner != null ? model.classAt(owner).getTypeParameters()
                : scope instanceof MethodElement method ? method.getTypeParameters() : Items.none();
        for (TypeParameter candidate : candidates) if (candidate.name.equals(name)) return candidate.asType();
        // A local class may use a variable of the method around it.
        Object[] none = new Object[0];
        return new TypeParameter(scope, new Object[] {name, -1, none, none}).asType();
    }

    List<TypeParameter> typeParameters(Object wire) {
        List<TypeParameter> parameters = new ArrayList<>();
        for (Object item : (Object[]) wire) parameters.add(new TypeParameter(scope, (Object[]) item));
        return Items.of(parameters);
    }

    List<Mark> marks(Object wire) {
        List<Mark> marks = new ArrayList<>();
        for (Object item : (Object[]) wire) marks.add(mark((Object[]) item));
        return Items.of(marks);
    }

    private Mark mark(Object[] wire) {
        Map<String, Value> values = new LinkedHashMap<>();
        for (Object pair : (Object[]) wire[3]) values.put((String) ((Object[]) pair)[0], value(((Object[]) pair)[1]));
        return new Mark(((Declared) type(wire[0])).element, (Integer) wire[1], (Boolean) wire[2], values);
    }

    /** Its tags are those of JVMS 4.7.16.1, and ! for a value in error. */
    Value value(Object wire) {
        Object[] parts = (Object[]) wire;
        int position = (Integer) parts[1];
        switch (((String) parts[0]).charAt(0)) {
            case '@':
                return mark((Object[]) parts[2]);
            case 'c':
                return new Value(position, type(parts[2]));
            case 'e':
                return new Value.EnumConstant(position, model.classAt(parts[2]), (String) parts[3]);
            case '!':
                return new Value.Erroneous(position, parts[2] == null ? null : type(parts[2]));
            case '[':
                List<Value> items = new ArrayList<>();
                for (Object item : (Object[]) parts[2]) items.add(value(item));
                return new Value(position, Items.of(items));
            default:
                return new Value(position, constant((String) parts[0], (String) parts[2]));
        }
    }

    private static Object constant(String tag, String text) {
        return switch (tag) {
            case "Z" -> Boolean.valueOf(text);
            case "B" -> Byte.valueOf((byte) Integer.parseInt(text));
            case "S" -> Short.valueOf((short) Integer.parseInt(text));
            case "C" -> Character.valueOf((char) Integer.parseInt(text));
            case "I" -> Integer.valueOf(text);
            case "J" -> Long.valueOf(text);
            case "F" -> Float.valueOf((float) Double.parseDouble(text));
            case "D" -> Double.valueOf(text);
            default -> text;
        };
    }
}
