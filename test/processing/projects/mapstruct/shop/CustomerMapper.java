package shop;

import java.util.*;
import java.util.stream.Stream;
import org.mapstruct.*;
import shop.Domain.*;
import shop.Views.*;

interface Converter<S, T> {
    List<T> all(Collection<? extends S> sources);
}

@Mapper(nullValueCheckStrategy = NullValueCheckStrategy.ALWAYS)
public interface CustomerMapper extends Converter<Customer, CustomerView> {
    @Mapping(target = "fullName", source = "name", qualifiedByName = "shout", defaultValue = "nobody")
    @Mapping(target = "city", source = "address.city")
    @Mapping(target = "born", dateFormat = "dd.MM.yyyy")
    CustomerView view(Customer customer);

    @InheritInverseConfiguration
    @Mapping(target = "address", ignore = true)
    void update(CustomerView view, @MappingTarget Customer customer);

    Set<CustomerView> collect(Stream<Customer> customers);

    @MapMapping(valueNumberFormat = "#.0")
    SortedMap<String, String> totals(Map<Long, Double> totals);

    @Named("shout")
    default String shout(String name) { return name.toUpperCase(); }
}
