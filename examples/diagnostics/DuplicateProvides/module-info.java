// key: compiler.err.duplicate.provides
// rule: A provides directive may name a provider only once.
// jls: 7.7.4

module m {
    uses p.Service;
    provides p.Service with p.Impl, p.Impl;
}
