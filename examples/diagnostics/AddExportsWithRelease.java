// key: compiler.err.add.exports.with.release
// rule: With --release, only the documented API of the platform can be used.
// jls: 7.7.2
// options: --release 21 --add-exports java.base/sun.nio.ch=ALL-UNNAMED

class AddExportsWithRelease {}
