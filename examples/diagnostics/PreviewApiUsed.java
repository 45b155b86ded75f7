// key: compiler.warn.is.preview
// rule: A preview API may change or go in a later release.
// jls: 1.5
// options: --release 25 --enable-preview -Xlint:preview

class Cache {
    StableValue<String> value;
}
