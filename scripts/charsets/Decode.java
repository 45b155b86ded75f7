import java.io.*;
import java.nio.*;
import java.nio.charset.*;
import java.util.*;

/** For each line `CHARSET BYTES`, prints the UTF-16 units, or `!` if the bytes are not valid. Both are in hexadecimal. */
public class Decode {
    public static void main(String[] args) throws IOException {
        HexFormat hex = HexFormat.of();
        PrintWriter out = new PrintWriter(new BufferedWriter(new OutputStreamWriter(System.out)));
        BufferedReader in = new BufferedReader(new InputStreamReader(System.in));
        for (String line; (line = in.readLine()) != null; out.print('\n')) {
            String[] parts = line.split(" ");
            try {
                CharBuffer text = Charset.forName(parts[0]).newDecoder().decode(ByteBuffer.wrap(hex.parseHex(parts[1])));
                while (text.hasRemaining()) out.print(hex.toHexDigits(text.get()));
            } catch (CharacterCodingException e) {
                out.print('!');
            }
        }
        out.flush();
    }
}
