/** Short-lived vectors in a simulation, and trees that live a little longer. */
public class SmallObjects {
    record Vector(double x, double y, double z) {
        Vector plus(Vector o) { return new Vector(x + o.x, y + o.y, z + o.z); }
        Vector times(double k) { return new Vector(x * k, y * k, z * k); }
        double length() { return Math.sqrt(x * x + y * y + z * z); }
    }

    record Tree(Tree left, Tree right) {
        static Tree of(int depth) { return depth == 0 ? new Tree(null, null) : new Tree(of(depth - 1), of(depth - 1)); }
        int size() { return left == null ? 1 : 1 + left.size() + right.size(); }
    }

    public static void main(String[] args) {
        Vector[] places = new Vector[100], speeds = new Vector[100];
        for (int i = 0; i < 100; i++) {
            places[i] = new Vector(i % 5, i / 5 % 5, i / 25);
            speeds[i] = new Vector(0, 0, 0);
        }
        long nodes = 0;
        for (int round = 0; round < Integer.parseInt(args[0]); round++) {
            for (int i = 0; i < 100; i++) {
                for (Vector other : places) {
                    Vector way = other.plus(places[i].times(-1));
                    double distance = way.length() + 0.5;
                    speeds[i] = speeds[i].plus(way.times(0.001 / (distance * distance * distance)));
                }
            }
            for (int i = 0; i < 100; i++) places[i] = places[i].plus(speeds[i]);
            nodes += Tree.of(13).size();
        }
        System.out.println(nodes + " " + places[0]);
    }
}
