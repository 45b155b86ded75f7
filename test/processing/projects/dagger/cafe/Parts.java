package cafe;

import dagger.*;
import dagger.assisted.*;
import dagger.multibindings.*;
import java.lang.annotation.*;
import java.util.*;
import javax.inject.*;

public class Parts {
    @Qualifier @Retention(RetentionPolicy.RUNTIME) @interface Brand { String value() default "house"; }
    @Scope @interface PerOrder {}
    enum Size { SMALL, LARGE }
    @MapKey @interface SizeKey { Size value(); }

    interface Heater { void on(); }
    interface Pump {}
    interface Grinder {}

    @Singleton
    static class ElectricHeater implements Heater {
        @Inject ElectricHeater(@Named("volts") int volts) {}
        @Override public void on() {}
    }

    abstract static class Logged<T> {
        @Inject Provider<List<T>> history;
        @Inject void attach(@Brand String brand) {}
    }

    static class Thermosiphon extends Logged<String> implements Pump {
        @Inject Thermosiphon(Lazy<Heater> heater, Optional<Grinder> grinder) {}
    }

    static class Box<T extends Pump> {
        @Inject Box(T content, Provider<Set<? extends CharSequence>> labels) {}
    }

    static class Cup {
        @AssistedInject Cup(Heater heater, @Assisted("name") String name, @Assisted Size size) {}
        @AssistedFactory interface Factory { Cup create(@Assisted("name") String name, Size size); }
    }

    @dagger.Module(subcomponents = Shop.Order.class)
    abstract static class Machine {
        @Binds abstract Heater heater(ElectricHeater heater);
        @Binds abstract Pump pump(Thermosiphon pump);
        @Binds abstract Set<? extends CharSequence> labels(Set<String> labels);
        @BindsOptionalOf abstract Grinder grinder();
        @Provides @Reusable static List<String> history() { return new ArrayList<>(); }
        @Provides @IntoSet static String label() { return "fair"; }
        @Provides @ElementsIntoSet static Set<String> more() { return Set.of("dark"); }
        @Provides @IntoMap @SizeKey(Size.SMALL) static Integer small() { return 2; }
        @Provides @IntoMap @ClassKey(Pump.class) static long[] pressures() { return new long[0]; }
    }

    @dagger.Module(includes = Machine.class)
    static class Settings {
        @Provides @Brand String brand() { return "ours"; }
    }
}
