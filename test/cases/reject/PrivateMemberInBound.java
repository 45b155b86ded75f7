// key: compiler.err.report.access
class PrivateMemberInBound<N extends PrivateMemberInBound.Link> { private interface Link {} }
