// `values` and `valueOf` of a strict enum are strict; accessors never are.
strictfp class StrictMembers {
    enum Unit { ONE }

    private int count;

    private void reset() {}

    class Inner {
        {
            count++;
            reset();
        }
    }
}
