import groovy.transform.*

@Canonical class Entry { String account; BigDecimal amount; int month }

trait Report {
    String table(Map rows) { rows.collect { key, value -> "${key.toString().padRight(8)}|$value" }.join('\n') }
}

class Ledger implements Report {
    List<Entry> entries = []
    def methodMissing(String name, args) { entries << new Entry(name, args[0] as BigDecimal, args[1]) }
}

@CompileStatic @Memoized long paths(int x, int y) { x == 0 || y == 0 ? 1L : paths(x - 1, y) + paths(x, y - 1) }

def ledger = new Ledger()
(1..600).each { n -> ledger."${['rent', 'food', 'books'][n % 3]}"(n * 1.25, n % 12) }
println ledger.table(ledger.entries.groupBy { it.account }.collectEntries { k, v -> [k, v*.amount.sum()] }.sort())
println ledger.entries.max { it.amount }
println "${paths(16, 16)} ${('a1b22c333' =~ /\d+/).collect { it.toInteger() }} ${Eval.me('2 ** 80')}"
