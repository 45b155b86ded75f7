// key: compiler.err.not.def.public
// rule: A provider must be a public class.
// jls: 7.7.4

module m {
    uses p.Service;
    provides p.Service with p.Impl;
}
