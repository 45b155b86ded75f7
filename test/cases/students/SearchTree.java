import java.util.*;

public class SearchTree<T extends Comparable<T>> implements Iterable<T> {
    private class Node {
        T value;
        Node left, right;
    }

    private Node root;

    private Node insert(Node node, T value) {
        if (node == null) (node = new Node()).value = value;
        else if (value.compareTo(node.value) < 0) node.left = insert(node.left, value);
        else node.right = insert(node.right, value);
        return node;
    }

    public Iterator<T> iterator() {
        return new Iterator<>() {
            final Deque<Node> path = new ArrayDeque<>();
            Node next = root;

            public boolean hasNext() {
                return next != null || !path.isEmpty();
            }

            public T next() {
                for (; next != null; next = next.left) path.push(next);
                Node node = path.pop();
                next = node.right;
                return node.value;
            }
        };
    }

    public static void main(String[] args) {
        SearchTree<String> tree = new SearchTree<>();
        for (String word : "we all live in a yellow submarine".split(" ")) tree.root = tree.insert(tree.root, word);
        StringJoiner joined = new StringJoiner(" < ", "[", "]");
        tree.forEach(joined::add);
        System.out.println(joined);
    }
}
