import com.fasterxml.jackson.annotation.*;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.*;
import java.io.File;
import java.math.BigDecimal;
import java.util.*;

/** Writes orders to a JSON file, and reads them back as objects and as a tree. */
public class JsonOrders {
    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME)
    @JsonSubTypes({@JsonSubTypes.Type(Card.class), @JsonSubTypes.Type(Cash.class)})
    public interface Payment {}
    public record Card(@JsonProperty("last_digits") String digits) implements Payment {}
    public record Cash(BigDecimal amount) implements Payment {}
    public record Order(long id, Date placed, Map<String, Double> items, Payment payment) {}

    public static void main(String[] args) throws Exception {
        List<Order> orders = new ArrayList<>();
        for (int i = 0; i < 2000; i++) {
            Payment payment = i % 2 == 0 ? new Card("" + i) : new Cash(BigDecimal.valueOf(i, 2));
            orders.add(new Order(1L << i % 60, new Date(i * 86_400_000L), Map.of("caf\u00e9", i / 7.0), payment));
        }
        ObjectMapper mapper = new ObjectMapper().enable(SerializationFeature.INDENT_OUTPUT)
                .disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS);
        File file = new File("orders.json");
        mapper.writeValue(file, orders);
        System.out.println(orders.equals(mapper.readValue(file, new TypeReference<List<Order>>() {})));
        System.out.println(mapper.readTree(file).at("/1999"));
    }
}
