package cortado.processing;

import java.io.*;
import javax.annotation.processing.*;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.Element;
import javax.tools.*;
import javax.tools.JavaFileManager.Location;
import javax.tools.JavaFileObject.Kind;

/** The filer. Names are checked here; the compiler knows where files belong, and which have been made. */
final class OutputFiles implements Filer {
    private final Model model;

    OutputFiles(Model model) {
        this.model = model;
    }

    @Override
    public JavaFileObject createSourceFile(CharSequence name, Element... origins) throws IOException {
        return createType(name.toString(), Kind.SOURCE);
    }

    @Override
    public JavaFileObject createClassFile(CharSequence name, Element... origins) throws IOException {
        return createType(name.toString(), Kind.CLASS);
    }

    private JavaFileObject createType(String moduleAndName, Kind kind) throws IOException {
        String name = withoutModule(moduleAndName);
        String checked = name.endsWith(".package-info") ? name.substring(0, name.lastIndexOf('.')) : name;
        if (kind == Kind.CLASS || !name.equals("package-info")) checkName(checked, name);
        return file(model.channel.ask("createType", moduleOf(moduleAndName), name, kind == Kind.SOURCE), true);
    }

    @Override
    public FileObject createResource(Location location, CharSequence moduleAndPackage, CharSequence name, Element... origins) throws IOException {
        if (!location.isOutputLocation()) {
            throw new IllegalArgumentException("Resource creation not supported in location " + location);
        }
        return resource("createResource", location, moduleAndPackage.toString(), name.toString());
    }

    @Override
    public FileObject getResource(Location location, CharSequence moduleAndPackage, CharSequence name) throws IOException {
        return resource("findResource", location, moduleAndPackage.toString(), name.toString());
    }

    private FileObject resource(String request, Location location, String moduleAndPackage, String name) throws IOException {
        String container = withoutModule(moduleAndPackage);
        if (!container.isEmpty()) checkName(container, container);
        for (String part : name.split("[/\\\\]", -1)) {
            boolean isBad = part.equals(".") || part.equals("..") || name.isEmpty() || name.startsWith("/") || name.contains("//");
            if (isBad) throw new IllegalArgumentException("Invalid relative name: " + name);
        }
        String path = container.isEmpty() ? name : container.replace('.', '/') + "/" + name;
        Object[] answer = model.channel.ask(request, location.getName(), moduleOf(moduleAndPackage), path);
        if (answer == null) throw new FileNotFoundException(path);
        return file(answer, request.equals("createResource"));
    }

    private void checkName(String name, String shown) throws FilerException {
        if (SourceVersion.isName(name)) return;
        model.channel.tell("report", "lint", "proc.illegal.file.name", new Object[] {shown}, null, -1);
        throw new FilerException("Illegal name " + shown);
    }

    /** The answer is a path, or else null and why the file is refused. */
    private FileHandle file(Object[] answer, boolean isForWriting) throws FilerException {
        if (answer[0] == null) throw new FilerException((String) answer[1]);
        return new FileHandle(model, (String) answer[0], isForWriting);
    }

    private static String moduleOf(String name) {
        return name.contains("/") ? name.substring(0, name.indexOf('/')) : null;
    }

    private static String withoutModule(String name) {
        return name.substring(name.indexOf('/') + 1);
    }
}
