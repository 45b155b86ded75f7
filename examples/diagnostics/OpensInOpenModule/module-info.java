// key: compiler.err.no.opens.unless.strong
// rule: An open module opens every package, so it has no opens directives.
// jls: 7.7.2

open module m {
    opens p;
}
