public class Life {
    public static void main(String[] args) {
        String start = """
                .#......
                ..#.....
                ###.....
                """;
        boolean[][] cells = new boolean[8][8];
        String[] rows = start.lines().toArray(String[]::new);
        for (int y = 0; y < rows.length; y++) for (int x = 0; x < 8; x++) cells[y][x] = rows[y].charAt(x) == '#';
        for (int step = 0; step < 1002; step++) {
            boolean[][] next = new boolean[8][8];
            for (int y = 0; y < 8; y++) {
                for (int x = 0; x < 8; x++) {
                    int around = 0;
                    for (int i = 0; i < 9; i++) if (i != 4 && cells[(y + i / 3 + 7) % 8][(x + i % 3 + 7) % 8]) around++;
                    next[y][x] = around == 3 || around == 2 && cells[y][x];
                }
            }
            cells = next;
        }
        for (boolean[] row : cells) {
            for (boolean cell : row) System.out.print(cell ? '█' : '·');
            System.out.println();
        }
    }
}
