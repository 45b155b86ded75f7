package fleet;

import com.querydsl.core.annotations.*;
import jakarta.persistence.*;
import java.util.*;

@Entity
public class Car extends Vehicle<Long> {
    @Embeddable public static class Engine { int power; String fuel; }

    @Embedded Engine engine;
    @ManyToOne @QueryInit("engine") Car towing;
    @OneToMany List<Car> trailers;
    @ElementCollection Map<String, Integer> tyres;
    java.time.LocalDate built;
    byte[] photo;
    Thread.State state;

    public static class Summary { @QueryProjection public Summary(String plate, List<Integer> powers) {} }
}
