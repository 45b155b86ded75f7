package shop;

import java.util.*;

public class Views {
    public enum State { OPEN, PAID, SHIPPED, UNKNOWN }
    public record CustomerView(String id, String fullName, String city, String born, List<String> tags, char[] initials) {}
    public record LineView(String product, long quantity, String price) {}

    public static final class OrderView {
        public final String id;
        private OrderView(Builder builder) { id = builder.id; }
        public static Builder builder() { return new Builder(); }

        public static final class Builder {
            String id;
            public Builder id(String id) { this.id = id; return this; }
            public Builder customer(CustomerView customer) { return this; }
            public Builder state(State state) { return this; }
            public Builder lines(LineView[] lines) { return this; }
            public Builder placed(Date placed) { return this; }
            public Builder note(String note) { return this; }
            public Builder forgotten(int forgotten) { return this; }
            public OrderView build() { return new OrderView(this); }
        }
    }

    public sealed interface PaymentView {}
    public record CardView(String number) implements PaymentView {}
    public record CashView(String cents) implements PaymentView {}
}
