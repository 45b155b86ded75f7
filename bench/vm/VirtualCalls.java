import java.util.*;

/** A tree-walking interpreter: calls through an interface with many receivers. */
public class VirtualCalls {
    interface Node { int run(int[] variables); }

    record Literal(int value) implements Node { public int run(int[] v) { return value; } }
    record Load(int slot) implements Node { public int run(int[] v) { return v[slot]; } }
    record Store(int slot, Node value) implements Node { public int run(int[] v) { return v[slot] = value.run(v); } }
    record Add(Node a, Node b) implements Node { public int run(int[] v) { return a.run(v) + b.run(v); } }
    record Remainder(Node a, Node b) implements Node { public int run(int[] v) { return a.run(v) % b.run(v); } }
    record Less(Node a, Node b) implements Node { public int run(int[] v) { return a.run(v) < b.run(v) ? 1 : 0; } }
    record If(Node test, Node yes, Node no) implements Node { public int run(int[] v) { return (test.run(v) != 0 ? yes : no).run(v); } }

    record While(Node test, List<Node> body) implements Node {
        public int run(int[] v) {
            while (test.run(v) != 0) for (Node node : body) node.run(v);
            return v[1];
        }
    }

    public static void main(String[] args) {
        Node i = new Load(0), sum = new Load(1);
        Node step = new If(new Remainder(i, new Literal(3)), new Add(sum, i), new Remainder(sum, new Literal(1009)));
        Node loop = new While(new Less(i, new Literal(100_000)), List.of(new Store(1, step), new Store(0, new Add(i, new Literal(1)))));
        long checksum = 0;
        for (int round = 0; round < Integer.parseInt(args[0]); round++) checksum += loop.run(new int[] {0, round});
        System.out.println(checksum);
    }
}
