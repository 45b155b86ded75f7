import java.io.*;
import java.nio.*;
import java.nio.charset.*;
import java.util.*;

/**
 * Runs each of Java's decoders on every byte sequence, and prints what it sees. A decoder with shift states is tabulated
 * once for each mode that it can be brought into. Lines:
 *
 * <pre>
 * charset NAME IS_IN_JAVA_BASE ALIAS...
 * mode
 * BYTES UNITS    in hexadecimal; a shift has #MODE in place of the UTF-16 units
 * </pre>
 */
public class Tabulate {
    static final HexFormat HEX = HexFormat.of();
    static final PrintWriter OUT = new PrintWriter(new BufferedWriter(new OutputStreamWriter(System.out), 1 << 16));
    static final int LONGEST = 4;

    final CharsetDecoder decoder;
    final CharBuffer chars = CharBuffer.allocate(64);
    /** For each mode, bytes that lead to it from the start. */
    final List<byte[]> modes = new ArrayList<>(List.of(new byte[0]));
    final List<String> fingerprints = new ArrayList<>();
    /** The sequences that the first mode takes with no output. */
    final List<byte[]> shifts = new ArrayList<>();

    Tabulate(Charset charset) {
        decoder = charset.newDecoder();
    }

    /** The arguments name the charsets that are only listed. */
    public static void main(String[] args) {
        for (Charset charset : Charset.availableCharsets().values()) {
            boolean isInBase = charset.getClass().getModule() == Object.class.getModule();
            OUT.println("charset " + charset + " " + isInBase + " " + String.join(" ", new TreeSet<>(charset.aliases())));
            if (!Arrays.asList(args).contains(charset.name())) new Tabulate(charset).print();
        }
        OUT.flush();
    }

    void print() {
        List<Map.Entry<byte[], String>> first = sequencesOf(0);
        for (var entry : first) if (entry.getValue().isEmpty()) shifts.add(entry.getKey());
        // `SI` in the first mode may be silent only once `SO` has come.
        if (!shifts.isEmpty()) shifts.addAll(List.of(new byte[] {14}, new byte[] {15}));
        fingerprints.add(fingerprint(modes.get(0), 2));
        for (int mode = 0; mode < modes.size(); mode++) {
            OUT.println("mode");
            for (var entry : mode == 0 ? first : sequencesOf(mode)) {
                OUT.print(HEX.formatHex(entry.getKey()) + " ");
                if (entry.getValue().isEmpty()) OUT.print("#" + modeAfter(concat(modes.get(mode), entry.getKey())));
                for (char unit : entry.getValue().toCharArray()) OUT.print(HEX.toHexDigits(unit));
                OUT.println();
            }
        }
    }

    List<Map.Entry<byte[], String>> sequencesOf(int mode) {
        List<Map.Entry<byte[], String>> found = new ArrayList<>();
        int start = modes.get(mode).length;
        extend(Arrays.copyOf(modes.get(mode), start + LONGEST), start, start, found);
        return found;
    }

    /** Tries each byte at `at`, and goes on where the decoder waits for more. */
    void extend(byte[] bytes, int start, int at, List<Map.Entry<byte[], String>> found) {
        ByteBuffer input = ByteBuffer.wrap(bytes);
        for (int value = 0; value < 256; value++) {
            bytes[at] = (byte) value;
            if (decoder.reset().decode(input.position(0).limit(at + 1), chars.clear(), false).isError()) continue;
            if (!input.hasRemaining()) found.add(Map.entry(Arrays.copyOfRange(bytes, start, at + 1), chars.flip().toString()));
            else if (at + 1 < bytes.length) extend(bytes, start, at + 1, found);
        }
    }

    int modeAfter(byte[] path) {
        String fingerprint = fingerprint(path, 2);
        if (!fingerprints.contains(fingerprint)) {
            fingerprints.add(fingerprint);
            modes.add(path);
        }
        return fingerprints.indexOf(fingerprint);
    }

    /** Two modes are one if they decode some samples alike, and still do after any two shifts. */
    String fingerprint(byte[] path, int depth) {
        StringBuilder text = new StringBuilder();
        for (String sample : "5c 7e7e 3021 4541 2121 2239 b0a1 1b4e2121 1b4f2121".split(" ")) {
            ByteBuffer input = ByteBuffer.wrap(concat(path, HEX.parseHex(sample)));
            text.append(decoder.reset().decode(input, chars.clear(), true)).append(chars.flip());
        }
        if (depth > 0) for (byte[] shift : shifts) text.append(fingerprint(concat(path, shift), depth - 1));
        return text.toString();
    }

    static byte[] concat(byte[] first, byte[] second) {
        return ByteBuffer.allocate(first.length + second.length).put(first).put(second).array();
    }
}
