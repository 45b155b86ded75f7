package cortado.processing;

import java.io.*;
import java.nio.charset.StandardCharsets;

/** Runs the annotation processors of one job after another, until its standard input ends. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        Channel channel = new Channel(new FileInputStream(FileDescriptor.in), new FileOutputStream(FileDescriptor.out));
        while (true) {
            // The standard streams are the channel, so what processors print goes through it.
            System.setIn(InputStream.nullInputStream());
            System.setOut(forwarding(channel, 1));
            System.setErr(forwarding(channel, 2));
            new Job(channel, channel.ask("job")).run();
        }
    }

    private static PrintStream forwarding(Channel channel, int stream) {
        OutputStream forwarder = new OutputStream() {
            @Override
            public void write(int b) {
                write(new byte[] {(byte) b}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) {
                channel.tell("print", stream, java.util.Arrays.copyOfRange(bytes, offset, offset + length));
            }
        };
        return new PrintStream(forwarder, false, StandardCharsets.UTF_8);
    }
}
