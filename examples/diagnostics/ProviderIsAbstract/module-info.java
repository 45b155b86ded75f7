// key: compiler.err.service.implementation.is.abstract
// rule: A provider without a provider method must not be abstract.
// jls: 7.7.4

module m {
    uses p.Service;
    provides p.Service with p.Impl;
}
