package library;

import jakarta.persistence.*;
import java.util.*;

@Entity
@Access(AccessType.PROPERTY)
public class Author {
    @Id public UUID getId() { return null; }
    public void setId(UUID id) {}
    public boolean isAlive() { return true; }
    public void setAlive(boolean alive) {}
    @ManyToMany(mappedBy = "authors") public Collection<Book> getBooks() { return null; }
    public void setBooks(Collection<Book> books) {}
}
