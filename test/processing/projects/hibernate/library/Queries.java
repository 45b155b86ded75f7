package library;

import java.util.*;
import org.hibernate.annotations.processing.*;

public interface Queries {
    jakarta.persistence.EntityManager session();

    @Find List<Book> byKind(Book.Kind kind);
    @HQL("select b.title from Book b join b.authors a where a.alive = :alive order by b.printed.year") List<String> titles(boolean alive);
    @SQL("select count(*) from Book") long count();
}
