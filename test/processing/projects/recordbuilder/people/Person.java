package people;

import io.soabase.recordbuilder.core.*;
import java.util.*;

@RecordBuilderFull
public record Person<T extends Comparable<T>>(String name, @Deprecated int age, List<? extends T> tags, Map<String, Set<T>> groups, Optional<String> nick)
        implements PersonBuilder.With<T> {}

@RecordBuilder.Include(jdk.net.UnixDomainPrincipal.class)
@RecordBuilder.Options(useImmutableCollections = true)
class Others {}
