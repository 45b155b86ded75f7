import java.util.*;

public class Sorting {
    static void mergeSort(int[] a) {
        if (a.length < 2) return;
        int[] left = Arrays.copyOfRange(a, 0, a.length / 2), right = Arrays.copyOfRange(a, a.length / 2, a.length);
        mergeSort(left);
        mergeSort(right);
        for (int i = 0, l = 0, r = 0; i < a.length; i++) {
            a[i] = r == right.length || l < left.length && left[l] <= right[r] ? left[l++] : right[r++];
        }
    }

    public static void main(String[] args) {
        int[] mine = new Random(42).ints(2000, -500, 500).toArray(), theirs = mine.clone();
        mergeSort(mine);
        Arrays.sort(theirs);
        System.out.println(Arrays.equals(mine, theirs) + " " + Arrays.binarySearch(mine, 123) + " " + Arrays.hashCode(mine));
        String[] words = {"pear", "Fig", "apple", "kiwi", "Date"};
        Arrays.sort(words, Comparator.comparing(String::length).thenComparing(String.CASE_INSENSITIVE_ORDER));
        System.out.println(String.join(", ", words));
    }
}
