package library;

import jakarta.persistence.*;
import java.util.*;

@Entity
@NamedQuery(name = "Book.byTitle", query = "from Book where title = :title")
@NamedEntityGraph(name = "Book.full", includeAllAttributes = true)
public class Book extends Stored<Long> {
    public enum Kind { PAPER, SCREEN }

    @Column(nullable = false) String title;
    @Enumerated(EnumType.STRING) Kind kind;
    @Lob byte[] cover;
    @Embedded Place printed;
    @ManyToMany Set<Author> authors;
    @ElementCollection Map<String, java.math.BigDecimal> prices;
    @OneToMany(targetEntity = Book.class) List<? extends Stored<Long>> sequels;
    @Transient int views;
    static int count;

    static String titleAttribute() { return Book_.TITLE; }
}
