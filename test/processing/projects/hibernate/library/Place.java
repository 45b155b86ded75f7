package library;

@jakarta.persistence.Embeddable
public record Place(String city, int year) {}
