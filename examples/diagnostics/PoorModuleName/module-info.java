// key: compiler.warn.poor.choice.for.module.name
// rule: A module name that ends in digits looks like a version.
// jls: 6.1

module a1.app2 {
}
