package library;

import jakarta.persistence.*;

@MappedSuperclass
public abstract class Stored<K extends java.io.Serializable> {
    @Id @GeneratedValue K id;
    @Version int version;
    java.time.Instant changed;
}
