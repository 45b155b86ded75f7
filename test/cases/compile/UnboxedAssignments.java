// The value of an assignment to a generic field is cast to the box of the type that is wanted.
class UnboxedAssignments<T> {
    T value;

    static long store(UnboxedAssignments<Integer> number, UnboxedAssignments<Boolean> flag) {
        if (flag
                .value
                = true) return 0;
        return number.value = 1;
    }
}
