import java.io.*;
import java.util.*;

public class ShortestPath {
    public static void main(String[] args) throws IOException {
        BufferedReader in = new BufferedReader(new InputStreamReader(System.in));
        int n = Integer.parseInt(in.readLine());
        List<List<int[]>> edges = new ArrayList<>();
        for (int i = 0; i < n; i++) edges.add(new ArrayList<>());
        for (String line; (line = in.readLine()) != null; ) {
            StringTokenizer t = new StringTokenizer(line);
            edges.get(Integer.parseInt(t.nextToken())).add(new int[] {Integer.parseInt(t.nextToken()), Integer.parseInt(t.nextToken())});
        }
        long[] distance = new long[n];
        Arrays.fill(distance, Long.MAX_VALUE);
        PriorityQueue<long[]> queue = new PriorityQueue<>((a, b) -> Long.compare(a[1], b[1]));
        queue.add(new long[] {0, 0});
        while (!queue.isEmpty()) {
            long[] top = queue.poll();
            if (top[1] >= distance[(int) top[0]]) continue;
            distance[(int) top[0]] = top[1];
            for (int[] edge : edges.get((int) top[0])) queue.add(new long[] {edge[0], top[1] + edge[1]});
        }
        PrintWriter out = new PrintWriter(new BufferedOutputStream(System.out));
        out.println(Arrays.toString(distance));
        out.flush();
    }
}
