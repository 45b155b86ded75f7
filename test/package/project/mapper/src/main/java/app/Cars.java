package app;

@org.mapstruct.Mapper
public interface Cars {
    record Car(String make, int seats) {}
    record View(String make, String seats) {}

    View view(Car car);
}
