package app;

import lombok.*;

@org.mapstruct.Mapper
public interface People {
    @Data class Person { private String name; private int age; }
    @Value @Builder class View { String name; long age; }

    View view(Person person);
}
