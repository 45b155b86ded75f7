// key: compiler.err.is.preview
// rule: A preview API can be used only with --enable-preview.
// jls: 1.5

class Cache {
    StableValue<String> value;
}
