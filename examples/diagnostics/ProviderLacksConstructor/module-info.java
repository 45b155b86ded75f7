// key: compiler.err.service.implementation.doesnt.have.a.no.args.constructor
// rule: A provider needs a constructor without parameters, or a provider method.
// jls: 7.7.4

module m {
    uses p.Service;
    provides p.Service with p.Impl;
}
