package cafe;

import cafe.Parts.*;
import dagger.*;
import java.util.*;
import javax.inject.*;

@Singleton
@Component(modules = Settings.class, dependencies = Shop.Street.class)
public interface Shop {
    interface Street { java.time.Clock clock(); }

    Box<Pump> box();
    Cup.Factory cups();
    Map<Size, Provider<Integer>> prices();
    Map<Class<?>, long[]> pressures();
    Order.Factory orders();
    void inject(Thermosiphon pump);

    @Component.Builder
    interface Builder {
        @BindsInstance Builder volts(@Named("volts") int volts);
        Builder street(Street street);
        Shop build();
    }

    @PerOrder
    class Ticket {
        @Inject Ticket(java.time.Clock clock, Size size, MembersInjector<Thermosiphon> injector) {}
    }

    @PerOrder
    @Subcomponent
    interface Order {
        Ticket ticket();
        @Subcomponent.Factory interface Factory { Order create(@BindsInstance Size size); }
    }

    static Shop open() { return DaggerShop.builder().volts(230).street(java.time.Clock::systemUTC).build(); }
}
