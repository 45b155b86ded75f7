// key: compiler.err.feature.not.supported.in.source.plural
// rule: A feature can be used only from the release that brought it.
// jls: 1.1
// options: --release 11

class FeatureNotSupportedInSourcePlural {
  int n = switch (1) { default: yield 1; };
}
