// key: compiler.err.service.implementation.is.inner
// rule: A provider must be a top-level or static class.
// jls: 7.7.4

module m {
    uses p.Service;
    provides p.Service with p.Outer.Impl;
}
