package cortado.processing;

import java.util.*;

/** What the command line says about processing. */
record Settings(
        List<String> path,
        boolean isModulePath,
        List<String> names,
        Map<String, String> options,
        int source,
        boolean isPreviewEnabled,
        String encoding,
        boolean printsElements,
        boolean printsRounds,
        boolean printsMatches) {

    static Settings of(Object[] wire) {
        Map<String, String> options = new LinkedHashMap<>();
        for (Object pair : (Object[]) wire[3]) options.put((String) ((Object[]) pair)[0], (String) ((Object[]) pair)[1]);
        return new Settings(
                strings(wire[0]),
                (Boolean) wire[1],
                wire[2] == null ? null : strings(wire[2]),
                Collections.unmodifiableMap(options),
                (Integer) wire[4],
                (Boolean) wire[5],
                (String) wire[6],
                (Boolean) wire[7],
                (Boolean) wire[8],
                (Boolean) wire[9]);
    }

    static List<String> strings(Object wire) {
        List<String> strings = new ArrayList<>();
        for (Object item : (Object[]) wire) strings.add((String) item);
        return strings;
    }

    boolean hasModules() {
        return source > 8;
    }
}
