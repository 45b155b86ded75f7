package logs;

import org.apache.logging.log4j.core.*;
import org.apache.logging.log4j.core.appender.AbstractAppender;
import org.apache.logging.log4j.core.config.plugins.*;
import org.apache.logging.log4j.core.lookup.AbstractLookup;
import org.apache.logging.log4j.core.pattern.*;

public class Plugins {
    @Plugin(name = "Memory", category = Core.CATEGORY_NAME, elementType = Appender.ELEMENT_TYPE, printObject = true)
    @PluginAliases({"Ram", "Heap"})
    public static class Memory extends AbstractAppender {
        Memory(String name) { super(name, null, null, true, null); }
        @PluginFactory public static Memory create(@PluginAttribute("name") String name) { return new Memory(name); }
        @Override public void append(LogEvent event) {}
    }

    @Plugin(name = "tenant", category = "Lookup", deferChildren = true)
    public static class Tenant extends AbstractLookup {
        @Override public String lookup(LogEvent event, String key) { return key; }
    }

    @Plugin(name = "Shout", category = PatternConverter.CATEGORY)
    @ConverterKeys("shout")
    public static class Shout extends LogEventPatternConverter {
        Shout() { super("Shout", "shout"); }
        @Override public void format(LogEvent event, StringBuilder to) {}
    }
}
