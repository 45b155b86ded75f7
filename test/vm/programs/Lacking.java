import java.lang.foreign.*;
import java.net.*;
import java.nio.file.*;

/** What cortado's machine lacks. It has no natives that could reach any of this. */
public class Lacking {
    public static void main(String[] args) {
        Show.value("socket", () -> new ServerSocket(0, 1, InetAddress.getLoopbackAddress()));
        Show.value("channel", java.nio.channels.SocketChannel::open);
        Show.value("selector", java.nio.channels.Selector::open);
        Show.value("name", () -> InetAddress.getByName("name.invalid"));
        Show.value("process", () -> new ProcessBuilder("true").start());
        Show.value("watching", () -> FileSystems.getDefault().newWatchService());
        Show.action("JNI", () -> System.load(Files.writeString(Path.of("libx.so"), "").toAbsolutePath().toString()));
        Show.value("foreign", () -> Linker.nativeLinker().downcallHandle(FunctionDescriptor.ofVoid()));
        Show.value("window", () -> new java.awt.Frame());
        Show.value("values", () -> new Object[] {InetAddress.getByName("10.1.2.3"), new java.awt.Rectangle(1, 2).union(new java.awt.Rectangle(3, 1)), java.awt.Color.RED.darker()});
    }
}
