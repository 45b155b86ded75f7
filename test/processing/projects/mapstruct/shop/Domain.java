package shop;

import java.math.BigDecimal;
import java.time.*;
import java.util.*;

public class Domain {
    public enum Status { NEW, PAID, SHIPPED, LOST }

    public abstract static class Entity<ID extends Comparable<ID>> {
        private ID id;
        public ID getId() { return id; }
        public void setId(ID id) { this.id = id; }
    }

    public record Address(String street, String city, int zip) {}

    public static class Customer extends Entity<Long> {
        public String name;
        public Address address;
        public LocalDate born;
        public Set<String> tags = new HashSet<>();
        public char[] initials;
    }

    public record Line(String product, int quantity, BigDecimal price) {}

    public static class Order extends Entity<UUID> {
        private final List<Line> lines = new ArrayList<>();
        private Customer customer;
        private Status status;
        private Instant placed;
        private Map<String, ? extends Number> extras;
        public List<Line> getLines() { return lines; }
        public void addLine(Line line) { lines.add(line); }
        public Customer getCustomer() { return customer; }
        public boolean hasCustomer() { return customer != null; }
        public void setCustomer(Customer customer) { this.customer = customer; }
        public Status getStatus() { return status; }
        public void setStatus(Status status) { this.status = status; }
        public Instant getPlaced() { return placed; }
        public void setPlaced(Instant placed) { this.placed = placed; }
        public Map<String, ? extends Number> getExtras() { return extras; }
    }

    public sealed interface Payment permits Card, Cash {}
    public record Card(String number) implements Payment {}
    public record Cash(long cents) implements Payment {}
}
