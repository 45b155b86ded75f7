package fleet;

import jakarta.persistence.*;

@MappedSuperclass
public abstract class Vehicle<K extends Number & Comparable<K>> {
    @Id K id;
    String plate;
}
