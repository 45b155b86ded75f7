package cortado.processing;

import java.io.*;
import java.nio.charset.StandardCharsets;

/**
 * The line to the compiler. A message is a list whose first item names a request; src/processing/wire.ts has the
 * format. Values are null, Boolean, Integer, String, byte[] and Object[].
 */
final class Channel {
    private static final int NULL = 0, FALSE = 1, TRUE = 2, INTEGER = 3, LATIN_1 = 4, UTF_16 = 5, BYTES = 6, LIST = 7;
    private static final int MAGIC = 0xC027AD01;

    private final DataInputStream in;
    private final DataOutputStream out;
    private byte[] frame;
    private int at;

    Channel(InputStream in, OutputStream out) {
        this.in = new DataInputStream(new BufferedInputStream(in, 1 << 16));
        this.out = new DataOutputStream(new BufferedOutputStream(out, 1 << 16));
    }

    /** Sends a request that has no answer. */
    synchronized void tell(Object... request) {
        try {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            write(new DataOutputStream(bytes), request);
            out.writeInt(MAGIC);
            out.writeInt(bytes.size());
            bytes.writeTo(out);
            out.flush();
        } catch (IOException e) {
            leave();
        }
    }

    @SuppressWarnings("unchecked")
    synchronized <T> T ask(Object... request) {
        tell(request);
        try {
            in.readInt();
            frame = new byte[in.readInt()];
            in.readFully(frame);
        } catch (IOException e) {
            leave();
        }
        at = 0;
        return (T) read();
    }

    /** The compiler has gone, or has no more work. Threads that a processor left behind must not keep us. */
    private static void leave() {
        Runtime.getRuntime().halt(0);
    }

    private static void write(DataOutputStream to, Object value) throws IOException {
        if (value == null) {
            to.write(NULL);
        } else if (value instanceof Boolean truth) {
            to.write(truth ? TRUE : FALSE);
        } else if (value instanceof Integer number) {
            to.write(INTEGER);
            to.writeInt(number);
        } else if (value instanceof String text) {
            to.write(UTF_16);
            to.writeInt(text.length());
            byte[] bytes = new byte[text.length() * 2];
            for (int i = 0; i < text.length(); i++) {
                bytes[2 * i] = (byte) (text.charAt(i) >> 8);
                bytes[2 * i + 1] = (byte) text.charAt(i);
            }
            to.write(bytes);
        } else if (value instanceof byte[] bytes) {
            to.write(BYTES);
            to.writeInt(bytes.length);
            to.write(bytes);
        } else {
            Object[] items = (Object[]) value;
            to.write(LIST);
            to.writeInt(items.length);
            for (Object item : items) write(to, item);
        }
    }

    private Object read() {
        int tag = frame[at++];
        if (tag <= TRUE) return tag == NULL ? null : Boolean.valueOf(tag == TRUE);
        int size = frame[at] << 24 | (frame[at + 1] & 0xff) << 16 | (frame[at + 2] & 0xff) << 8 | frame[at + 3] & 0xff;
        at += 4;
        int start = at;
        switch (tag) {
            case INTEGER:
                return size;
            case LATIN_1:
                at += size;
                return new String(frame, start, size, StandardCharsets.ISO_8859_1);
            case UTF_16:
                // A charset would replace a lone surrogate.
                char[] units = new char[size];
                for (int i = 0; i < size; i++, at += 2) units[i] = (char) (frame[at] << 8 | frame[at + 1] & 0xff);
                return new String(units);
            case BYTES:
                at += size;
                return java.util.Arrays.copyOfRange(frame, start, at);
            default:
                Object[] items = new Object[size];
                for (int i = 0; i < size; i++) items[i] = read();
                return items;
        }
    }
}
