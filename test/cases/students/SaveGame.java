import java.io.*;
import java.util.*;

public class SaveGame {
    static class Player implements Serializable {
        String name = "Hero";
        int[] position = {3, 4};
        List<String> bag = new ArrayList<>(List.of("sword", "map"));
        transient int cache = 42;
    }

    public static void main(String[] args) throws Exception {
        try (ObjectOutputStream out = new ObjectOutputStream(new FileOutputStream("game.sav"))) {
            out.writeObject(new Player());
            out.writeDouble(0.75);
        }
        try (ObjectInputStream in = new ObjectInputStream(new FileInputStream("game.sav"))) {
            Player p = (Player) in.readObject();
            System.out.println(p.name + Arrays.toString(p.position) + p.bag + p.cache + " " + in.readDouble());
        }
        try (RandomAccessFile file = new RandomAccessFile("game.sav", "rw")) {
            file.seek(file.length() - 8);
            System.out.println(file.readDouble() + " at " + file.getFilePointer());
        }
    }
}
