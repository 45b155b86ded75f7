package cortado.processing;

import java.lang.annotation.*;
import java.lang.reflect.*;
import java.util.*;
import javax.lang.model.type.*;

/** An annotation as an instance of its interface, for {@code getAnnotation}. It keeps {@link Annotation}'s contract. */
final class AnnotationProxy implements InvocationHandler {
    private final Class<? extends Annotation> type;
    private final Map<String, Value> values = new LinkedHashMap<>();

    private AnnotationProxy(Mark mark, Class<? extends Annotation> type) {
        this.type = type;
        // javac's proxies print the defaults first, the last one foremost.
        List<BaseElement> members = mark.type.getEnclosedElements();
        for (int i = members.size() - 1; i >= 0; i--) {
            if (members.get(i) instanceof MethodElement element && element.getDefaultValue() != null) {
                values.put(element.name, element.getDefaultValue());
            }
        }
        values.putAll(mark.values);
    }

    static <A extends Annotation> A create(Mark mark, Class<A> type) {
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, new AnnotationProxy(mark, type)));
    }

    @Override
    public Object invoke(Object proxy, Method method, Object[] arguments) throws ReflectiveOperationException {
        if (arguments != null) return proxy == arguments[0] || isEqualTo(arguments[0]);
        return switch (method.getName()) {
            case "annotationType" -> type;
            case "toString" -> text();
            case "hashCode" -> hash();
            default -> valueOf(method);
        };
    }

    private Object valueOf(Method element) {
        Value value = values.get(element.getName());
        if (value == null) throw new IncompleteAnnotationException(type, element.getName());
        return convert(value, element.getReturnType(), element);
    }

    @SuppressWarnings({"unchecked", "rawtypes"})
    private Object convert(Value value, Class<?> wanted, Method element) {
        if (wanted == Class.class) throw new MirroredTypeException(classIn(value, element));
        if (wanted == Class[].class) {
            List<TypeMirror> types = new ArrayList<>();
            for (Value item : value.items()) types.add(classIn(item, element));
            throw new MirroredTypesException(Items.of(types));
        }
        if (value instanceof Value.Erroneous) throw new AnnotationTypeMismatchException(element, "<error>");
        if (value instanceof Mark mark) return create(mark, wanted.asSubclass(Annotation.class));
        if (value instanceof Value.EnumConstant constant) {
            for (Object known : wanted.getEnumConstants()) if (((Enum<?>) known).name().equals(constant.name)) return known;
            throw new EnumConstantNotPresentException((Class) wanted, constant.name);
        }
        if (!wanted.isArray()) return value.getValue();
        Object array = Array.newInstance(wanted.getComponentType(), value.items().size());
        int index = 0;
        for (Value item : value.items()) Array.set(array, index++, convert(item, wanted.getComponentType(), element));
        return array;
    }

    private static TypeMirror classIn(Value value, Method element) {
        Object type = value instanceof Value.Erroneous erroneous ? erroneous.type : value.getValue();
        if (type instanceof TypeMirror mirror) return mirror;
        throw new AnnotationTypeMismatchException(element, "<error>");
    }

    /** Classes cannot be loaded, so they compare by name. */
    private Object comparable(Method element) {
        Class<?> result = element.getReturnType();
        return result == Class.class || result == Class[].class ? String.valueOf(values.get(element.getName())) : valueOf(element);
    }

    private List<Method> elements() {
        List<Method> elements = new ArrayList<>();
        for (Method method : type.getDeclaredMethods()) if (values.containsKey(method.getName())) elements.add(method);
        return elements;
    }

    private boolean isEqualTo(Object other) throws ReflectiveOperationException {
        if (!type.isInstance(other)) return false;
        Object handler = Proxy.isProxyClass(other.getClass()) ? Proxy.getInvocationHandler(other) : null;
        for (Method element : elements()) {
            element.trySetAccessible();
            Object theirs = handler instanceof AnnotationProxy ours ? ours.comparable(element) : element.invoke(other);
            if (!Objects.deepEquals(comparable(element), theirs)) return false;
        }
        return true;
    }

    private int hash() {
        int hash = 0;
        // The hash of a one-element array is 31 more than that of its element, which may be an array of any kind.
        for (Method element : elements()) {
            hash += 127 * element.getName().hashCode() ^ Arrays.deepHashCode(new Object[] {comparable(element)}) - 31;
        }
        return hash;
    }

    private String text() {
        StringJoiner text = new StringJoiner(", ", "@" + Objects.requireNonNullElse(type.getCanonicalName(), type.getName()) + "(", ")");
        for (Map.Entry<String, Value> entry : values.entrySet()) {
            boolean isLone = values.size() == 1 && entry.getKey().equals("value");
            text.add((isLone ? "" : entry.getKey() + "=") + textOf(entry.getValue(), entry.getKey()));
        }
        return text.toString();
    }

    private String textOf(Value value, String name) {
        if (value.getValue() instanceof List<?>) {
            StringJoiner items = new StringJoiner(", ", "{", "}");
            for (Value item : value.items()) items.add(textOf(item, name));
            return items.toString();
        }
        if (value instanceof Mark mark) {
            for (Method element : elements()) {
                Class<?> result = element.getReturnType();
                if (element.getName().equals(name)) return convert(mark, result.isArray() ? result.getComponentType() : result, element).toString();
            }
        }
        return value.toString();
    }
}
