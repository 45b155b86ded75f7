import java.nio.charset.StandardCharsets;
import java.security.*;
import java.util.*;

public class Passwords {
    public static void main(String[] args) throws NoSuchAlgorithmException {
        byte[] hash = MessageDigest.getInstance("SHA-256").digest("correct horse".getBytes(StandardCharsets.UTF_8));
        System.out.println(HexFormat.of().formatHex(hash) + "\n" + Base64.getEncoder().encodeToString(hash));
        byte[] salt = new byte[16];
        new SecureRandom().nextBytes(salt);
        System.out.println(Arrays.equals(salt, new byte[16]) + " " + UUID.randomUUID().version() + " " + UUID.nameUUIDFromBytes(hash));
    }
}
