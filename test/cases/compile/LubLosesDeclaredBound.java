class LubLosesDeclaredBound {
    interface Cell<V extends Number & Comparable<Integer>> { V read(); }
    int pick(boolean left, Cell<? extends Integer> l, Cell<? extends Integer> r) {
        return (left ? l : r).read().intValue();
    }
}
