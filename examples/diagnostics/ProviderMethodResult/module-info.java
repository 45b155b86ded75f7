// key: compiler.err.service.implementation.provider.return.must.be.subtype.of.service.interface
// rule: A provider method must return the service or a subtype of it.
// jls: 7.7.4

module m {
    uses p.Service;
    provides p.Service with p.Impl;
}
