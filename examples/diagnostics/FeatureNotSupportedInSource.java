// key: compiler.err.feature.not.supported.in.source
// rule: A feature can be used only from the release that brought it.
// jls: 1.1
// options: --release 11

class FeatureNotSupportedInSource {
  boolean b = new Object() instanceof String s;
}
