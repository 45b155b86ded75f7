// key: compiler.warn.attempt.to.use.value.based.where.identity.expected
// rule: A weak reference needs an object with an identity, which a value-based class does not promise.
// jls: 4.3.1

class Cache {
    java.util.WeakHashMap<Integer, String> names;
}
