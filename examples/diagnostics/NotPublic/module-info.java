// key: compiler.err.x
// rule: 
// jls: 7.7.4

module m {
    uses p.Service;
    provides p.Service with p.Impl;
}
