package shop;

import org.mapstruct.*;
import shop.Domain.*;
import shop.Views.*;

@Mapper(uses = CustomerMapper.class, imports = java.util.Objects.class, subclassExhaustiveStrategy = SubclassExhaustiveStrategy.RUNTIME_EXCEPTION)
public abstract class OrderMapper {
    static final OrderMapper INSTANCE = new OrderMapperImpl();

    @Mapping(target = "state", source = "status")
    @Mapping(target = "note", expression = "java(Objects.toString(order.getExtras()))")
    public abstract OrderView view(Order order, @Context java.util.Locale locale) throws java.io.IOException;

    @Mapping(target = "price", numberFormat = "#.00")
    abstract LineView view(Line line);

    @ValueMapping(source = "NEW", target = "OPEN")
    @ValueMapping(source = MappingConstants.ANY_REMAINING, target = "UNKNOWN")
    protected abstract State state(Status status);

    @SubclassMapping(source = Card.class, target = CardView.class)
    @SubclassMapping(source = Cash.class, target = CashView.class)
    abstract PaymentView view(Payment payment);

    @AfterMapping
    <T extends Entity<?>> void audit(T entity) {}
}
