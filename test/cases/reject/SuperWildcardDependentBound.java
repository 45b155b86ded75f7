// key: compiler.err.not.within.bounds
class SuperWildcardDependentBound {
    interface Route<Wide, Narrow extends Wide> {}
    <P, Q extends P> void follow(Route<? super P, ? super Q> route) {}
}
