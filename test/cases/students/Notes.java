import java.io.*;
import java.util.Scanner;

public class Notes {
    public static void main(String[] args) throws IOException {
        File file = new File("notes.txt");
        try (PrintWriter out = new PrintWriter(file)) {
            for (int i = 1; i <= 3; i++) out.printf("%d squared is %d%n", i, i * i);
        }
        try (BufferedWriter out = new BufferedWriter(new FileWriter(file, true))) {
            out.write("the end");
        }
        try (Scanner in = new Scanner(file)) {
            while (in.hasNextLine()) System.out.println("> " + in.nextLine());
        }
        System.out.println(file.length() + " " + file.delete() + " " + file.exists());
        try {
            new FileReader(file);
        } catch (FileNotFoundException e) {
            System.out.println(e.getMessage());
        }
    }
}
