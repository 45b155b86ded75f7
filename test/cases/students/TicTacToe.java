import java.util.Scanner;

public class TicTacToe {
    static final int[][] LINES = {{0, 1, 2}, {3, 4, 5}, {6, 7, 8}, {0, 3, 6}, {1, 4, 7}, {2, 5, 8}, {0, 4, 8}, {2, 4, 6}};

    public static void main(String[] args) {
        char[] board = ".........".toCharArray();
        Scanner in = new Scanner(System.in);
        char player = 'X';
        game:
        while (in.hasNextInt()) {
            int cell = in.nextInt();
            if (cell < 0 || cell > 8 || board[cell] != '.') {
                System.out.println("Try again");
                continue;
            }
            board[cell] = player;
            for (int[] line : LINES) {
                if (board[line[0]] == player && board[line[1]] == player && board[line[2]] == player) break game;
            }
            player = player == 'X' ? 'O' : 'X';
        }
        for (int row = 0; row < 9; row += 3) System.out.println(new String(board, row, 3));
        System.out.println(player + " wins");
    }
}
