// key: compiler.err.preview.feature.disabled.plural
// rule: A preview feature needs --enable-preview.
// jls: 1.5

class PreviewFeatureDisabledPlural {
  boolean fits = 300 instanceof byte b;
}
