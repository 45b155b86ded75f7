// key: compiler.err.service.definition.is.enum
// rule: A service must not be an enum class.
// jls: 7.7.3

module m {
    uses java.time.Month;
}
