import java.nio.ByteBuffer;
import java.util.*;
import java.util.zip.*;

/** `Deflater` must write zlib's very bytes. */
public class Compression {
    static byte[] finish(Deflater deflater, int step) {
        var all = new java.io.ByteArrayOutputStream();
        deflater.finish();
        for (byte[] part = new byte[step]; !deflater.finished(); ) all.write(part, 0, deflater.deflate(part));
        return all.toByteArray();
    }

    static String describe(byte[] bytes) {
        return bytes.length + " " + Arrays.hashCode(bytes);
    }

    public static void main(String[] args) throws Exception {
        Random random = new Random(1);
        StringBuilder text = new StringBuilder();
        while (text.length() < 100_000) text.append(Integer.toString(random.nextInt(3000), 36)).append(' ');
        byte[] data = text.toString().getBytes();
        for (int level : new int[] {-1, 0, 1, 4, 9}) {
            for (int strategy = 0; strategy < 3; strategy++) {
                Deflater deflater = new Deflater(level, level == 4);
                deflater.setStrategy(strategy);
                deflater.setInput(data);
                System.out.println(level + " " + strategy + " " + describe(finish(deflater, 512)) + " " + deflater.getAdler());
                deflater.end();
            }
        }
        Deflater deflater = new Deflater(1);
        deflater.setDictionary(data, 0, 100);
        ByteBuffer packed = ByteBuffer.allocateDirect(100_000);
        deflater.setInput(data, 0, 50_000);
        deflater.deflate(packed);
        deflater.setLevel(9);
        deflater.deflate(packed);
        deflater.setInput(ByteBuffer.allocateDirect(data.length).put(data).flip().position(50_000));
        deflater.deflate(packed, Deflater.SYNC_FLUSH);
        packed.put(finish(deflater, 7)).flip();
        System.out.println("changed on the way: " + packed.remaining() + " " + packed.hashCode());

        Inflater inflater = new Inflater();
        byte[] back = new byte[data.length];
        inflater.setInput(packed);
        Show.value("dictionary", () -> List.of(inflater.inflate(back), inflater.needsDictionary(), inflater.getAdler()));
        Show.action("wrong dictionary", () -> inflater.setDictionary(new byte[3]));
        inflater.setDictionary(data, 0, 100);
        Show.value("back", () -> List.of(inflater.inflate(back), inflater.finished(), Arrays.equals(data, back)));
        for (byte[] bad : new byte[][] {{1, 2, 3}, {0x78, 1, 7}, {0x78, 1, 3, 0, 0, 0, 0, 9}}) {
            inflater.reset();
            inflater.setInput(bad);
            Show.value("damaged", () -> inflater.inflate(back));
            System.out.println(inflater.getBytesRead());
        }
        for (Checksum sum : List.of(new CRC32(), new Adler32(), new CRC32C())) {
            sum.update(200);
            sum.update(data, 5, 90_000);
            sum.update(packed.rewind());
            System.out.println(sum.getValue());
        }
    }
}
