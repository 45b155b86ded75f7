package cortado.processing;

import java.io.*;
import java.net.URI;
import java.nio.file.NoSuchFileException;
import javax.lang.model.element.*;
import javax.tools.JavaFileObject;

/** A file to read, or one to write once. The compiler keeps what is written until processing has ended well. */
final class FileHandle implements JavaFileObject {
    private final Model model;
    /** Within an archive it is {@code archive!/entry}. */
    private final String path;
    private final boolean isForWriting;
    private boolean isOpened;

    FileHandle(Model model, String path, boolean isForWriting) {
        this.model = model;
        this.path = path;
        this.isForWriting = isForWriting;
    }

    @Override
    public URI toUri() {
        int entry = path.indexOf("!/");
        String absolute = model.channel.ask("absolute", entry < 0 ? path : path.substring(0, entry));
        String file = "file://" + new File(absolute).toURI().getRawPath();
        return URI.create(entry < 0 ? file : "jar:" + file + path.substring(entry));
    }

    @Override
    public String getName() {
        return path;
    }

    @Override
    public InputStream openInputStream() throws IOException {
        if (isForWriting) throw new IllegalStateException("File was not opened for reading.");
        byte[] bytes = model.channel.ask("read", path);
        if (bytes == null) throw new NoSuchFileException(path);
        return new ByteArrayInputStream(bytes);
    }

    @Override
    public Reader openReader(boolean ignoreEncodingErrors) throws IOException {
        return new InputStreamReader(openInputStream(), model.settings.encoding());
    }

    @Override
    public CharSequence getCharContent(boolean ignoreEncodingErrors) throws IOException {
        return new String(openInputStream().readAllBytes(), model.settings.encoding());
    }

    @Override
    public synchronized OutputStream openOutputStream() throws IOException {
        if (!isForWriting) throw new IllegalStateException("File was not opened for writing.");
        if (isOpened) throw new IOException("Output stream or writer has already been opened.");
        isOpened = true;
        model.channel.ask("write", path, new byte[0], false);
        return new ByteArrayOutputStream() {
            private boolean isClosed;
            private int sent;

            // Some processors flush a file and never close it.
            @Override
            public synchronized void flush() {
                if (!isClosed && size() > sent) send();
            }

            @Override
            public synchronized void close() {
                if (isClosed) return;
                isClosed = true;
                send();
            }

            private void send() {
                model.channel.ask("write", path, java.util.Arrays.copyOfRange(buf, sent, count), isClosed);
                sent = count;
            }
        };
    }

    @Override
    public Writer openWriter() throws IOException {
        return new OutputStreamWriter(openOutputStream(), model.settings.encoding());
    }

    @Override
    public long getLastModified() {
        return isOpened ? System.currentTimeMillis() : new File(path).lastModified();
    }

    @Override
    public boolean delete() {
        return false;
    }

    @Override
    public Kind getKind() {
        for (Kind kind : Kind.values()) if (path.endsWith(kind.extension)) return kind;
        return Kind.OTHER;
    }

    @Override
    public boolean isNameCompatible(String simpleName, Kind kind) {
        return kind == getKind() && new File(path).getName().equals(simpleName + kind.extension);
    }

    @Override
    public NestingKind getNestingKind() {
        return null;
    }

    @Override
    public Modifier getAccessLevel() {
        return null;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof FileHandle file && file.path.equals(path);
    }

    @Override
    public int hashCode() {
        return path.hashCode();
    }

    @Override
    public String toString() {
        return path;
    }
}
