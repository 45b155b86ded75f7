// key: compiler.warn.service.provided.but.not.exported.or.used
// rule: A service that is neither exported nor used can have no consumer.
// jls: 7.7.4

module m {
    provides p.Service with p.Impl;
}
