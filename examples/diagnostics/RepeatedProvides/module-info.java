// key: compiler.err.repeated.provides.for.service
// rule: All providers of one service go in one provides directive.
// jls: 7.7.4

module m {
    uses p.Service;
    provides p.Service with p.Impl;
    provides p.Service with p.Impl.Other;
}
