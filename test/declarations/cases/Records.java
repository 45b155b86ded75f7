record Fine<T>(T first, int... rest) {
    Fine {
        Runnable check = () -> {
            return;
        };
    }

    Fine() {
        this(null);
    }

    @Override
    public T first() { return first; }
}

record Returns(int x) {
    Returns { // error: invalid.canonical.constructor.in.record
        return;
    }
}

record Arity(int... values) {
    Arity(
        int[] values // error: invalid.canonical.constructor.in.record
    ) {
        this.values = values;
    }
}

record Accessor(int x) {
    public long x() { return x; } // error: invalid.accessor.method.in.record
    native void call(); // error: mod.not.allowed.here
}
