package json;

import io.avaje.jsonb.Json;
import java.util.*;

@Json(naming = Json.Naming.LowerUnderscore)
public record Message<T>(@Json.Alias("ident") long messageId, T payload, List<Part> parts, Map<String, int[]> counts, Level level) {
    public enum Level { LOW, HIGH }

    @Json
    @Json.SubType(type = Text.class, name = "text")
    @Json.SubType(type = Image.class)
    public sealed interface Part {}
    public record Text(String body) implements Part {}
    public record Image(byte[] data, Optional<String> title) implements Part {}

    @Json
    public static class Envelope {
        @Json.Ignore int secret;
        private java.time.Instant sent;
        public java.time.Instant getSent() { return sent; }
        public void setSent(java.time.Instant sent) { this.sent = sent; }
    }
}
