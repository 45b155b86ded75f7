// key: compiler.warn.preview.feature.use.plural
// rule: A preview feature may change or go in a later release.
// jls: 1.5
// options: --enable-preview --release 25 -Xlint:preview

class PreviewFeatureUsePlural {
  boolean fits = 300 instanceof byte b;
}
