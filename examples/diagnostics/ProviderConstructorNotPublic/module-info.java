// key: compiler.err.service.implementation.no.args.constructor.not.public
// rule: A provider's constructor must be public.
// jls: 7.7.4

module m {
    uses p.Service;
    provides p.Service with p.Impl;
}
