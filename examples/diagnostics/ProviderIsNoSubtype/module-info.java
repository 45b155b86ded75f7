// key: compiler.err.service.implementation.must.be.subtype.of.service.interface
// rule: A provider must implement its service, or have a provider method.
// jls: 7.7.4

module m {
    uses p.Service;
    provides p.Service with p.Impl;
}
