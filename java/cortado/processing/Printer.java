package cortado.processing;

import java.io.*;
import java.util.*;
import javax.annotation.processing.*;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.*;
import javax.lang.model.util.Elements;

/** Prints declarations without their code, for -Xprint and {@code printElements}, in the layout that javac uses. */
final class Printer {
    private final Elements elements;
    private final StringBuilder out = new StringBuilder();
    private String indent = "";

    private Printer(Elements elements) {
        this.elements = elements;
    }

    static void print(Elements elements, BaseElement element, Writer to) {
        Printer printer = new Printer(elements);
        printer.declaration(element);
        PrintWriter writer = new PrintWriter(to);
        writer.print(printer.out.toString().replace("\n", System.lineSeparator()));
        writer.flush();
    }

    /** -Xprint. */
    @SupportedAnnotationTypes("*")
    static final class AsProcessor extends AbstractProcessor {
        @Override
        public SourceVersion getSupportedSourceVersion() {
            return SourceVersion.latest();
        }

        @Override
        public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
            Writer writer = new OutputStreamWriter(System.out, java.nio.charset.StandardCharsets.UTF_8);
            processingEnv.getElementUtils().printElements(writer, round.getRootElements().toArray(new Element[0]));
            return true;
        }
    }

    private void declaration(BaseElement element) {
        if (element instanceof ClassElement type) type(type);
        else if (element instanceof MethodElement method) method(method);
        else if (element instanceof Variable variable && !(element instanceof Component)) variable(variable);
        else if (element instanceof ModuleInfo module) module(module);
        else if (element instanceof TypeParameter) out.append(element);
        else if (element instanceof PackageInfo container) {
            lead(container);
            out.append(container.isUnnamed() ? "// Unnamed package\n" : "package " + container + ";\n");
        }
    }

    /** The doc comment, the annotations and the modifiers. */
    private void lead(BaseElement element) {
        String comment = elements.getDocComment(element);
        if (comment != null) {
            out.append(indent).append("/**\n");
            for (String line : comment.split("[\n\r]")) if (!line.isEmpty()) out.append(indent).append(" *").append(line).append('\n');
            out.append(indent).append(" */\n");
        }
        for (Mark mark : element.getAnnotationMirrors()) {
            for (Mark shown : mark.isImplicit && mark.contained().size() > 1 ? mark.contained() : List.of(mark)) out.append(indent).append(shown).append('\n');
        }
        out.append(indent).append(modifiers(element));
    }

    private static String modifiers(BaseElement element) {
        Set<Modifier> shown = new LinkedHashSet<>(element.getModifiers());
        boolean isInInterface = element.getEnclosingElement() instanceof ClassElement owner && owner.isInterface();
        shown.removeAll(switch (element.getKind()) {
            case INTERFACE, ANNOTATION_TYPE -> Set.of(Modifier.ABSTRACT);
            case ENUM -> Set.of(Modifier.FINAL, Modifier.ABSTRACT, Modifier.SEALED);
            case RECORD -> Set.of(Modifier.FINAL);
            case ENUM_CONSTANT -> Set.copyOf(shown);
            case METHOD, FIELD -> isInInterface ? Set.of(Modifier.PUBLIC, Modifier.STATIC, Modifier.FINAL, Modifier.ABSTRACT) : Set.of();
            default -> Set.of();
        });
        return shown.isEmpty() ? "" : Items.join(shown, " ") + " ";
    }

    private static String inline(BaseElement element) {
        return element.getAnnotationMirrors().isEmpty() ? "" : Items.join(element.getAnnotationMirrors(), " ") + " ";
    }

    private static boolean isPlainObject(Mirror type) {
        return type instanceof Declared declared && declared.element.isObject() && type.getAnnotationMirrors().isEmpty();
    }

    private static String typeParameters(List<TypeParameter> parameters) {
        StringJoiner text = new StringJoiner(", ", "<", ">").setEmptyValue("");
        for (TypeParameter parameter : parameters) {
            List<Mirror> bounds = new ArrayList<>(parameter.getBounds());
            bounds.removeIf(bound -> isPlainObject(bound) || bound.isError());
            text.add(inline(parameter) + parameter + (bounds.isEmpty() ? "" : " extends " + Items.join(bounds, " & ")));
        }
        return text.toString();
    }

    private void clause(String keyword, List<?> items) {
        if (!items.isEmpty()) out.append(' ').append(keyword).append(' ').append(Items.join(items, ", "));
    }

    private void type(ClassElement type) {
        if (type.getEnclosingElement() instanceof PackageInfo container && !container.isUnnamed()) out.append("package " + container + ";\n");
        out.append('\n');
        lead(type);
        ElementKind kind = type.getKind();
        out.append(kind == ElementKind.ANNOTATION_TYPE ? "@interface" : kind.name().toLowerCase(Locale.ROOT));
        out.append(' ').append(type.getSimpleName()).append(typeParameters(type.getTypeParameters()));
        if (kind == ElementKind.RECORD) {
            StringJoiner header = new StringJoiner(", ", "(", ")");
            for (Component component : type.getRecordComponents()) header.add(inline(component) + component.asType() + " " + component);
            out.append(header);
        }
        Mirror superclass = type.getSuperclass();
        if (kind == ElementKind.CLASS && superclass != Simple.NONE && !isPlainObject(superclass) && !superclass.isError()) {
            out.append(" extends ").append(superclass);
        }
        if (kind != ElementKind.ANNOTATION_TYPE) clause(type.isInterface() ? "extends" : "implements", type.getInterfaces());
        if (kind != ElementKind.ENUM) clause("permits", type.getPermittedSubclasses());
        out.append(" {\n");
        indent += "  ";
        members(type);
        indent = indent.substring(2);
        out.append(indent).append("}\n");
    }

    private void members(ClassElement type) {
        List<BaseElement> constants = new ArrayList<>(type.getEnclosedElements());
        constants.removeIf(member -> member.getKind() != ElementKind.ENUM_CONSTANT);
        for (BaseElement constant : constants) {
            if (constant == constants.get(0)) out.append('\n');
            lead(constant);
            out.append(constant).append(constant == constants.get(constants.size() - 1) ? ";\n\n" : ",\n");
        }
        for (BaseElement member : type.getEnclosedElements()) {
            if (!constants.contains(member) && !(type.has(Flags.RECORD) && member.has(Flags.MANDATED))) declaration(member);
        }
    }

    private void variable(Variable variable) {
        lead(variable);
        if (variable.getKind() == ElementKind.ENUM_CONSTANT) {
            out.append(variable).append(",\n");
            return;
        }
        out.append(variable.asType()).append(' ').append(variable);
        if (variable.getConstantValue() != null) out.append(" = ").append(Literals.of(variable.getConstantValue()));
        out.append(";\n");
    }

    private void method(MethodElement method) {
        if (method.getKind() == ElementKind.STATIC_INIT) return;
        out.append('\n');
        lead(method);
        if (!method.getTypeParameters().isEmpty()) out.append(typeParameters(method.getTypeParameters())).append(' ');
        out.append(method.isConstructor() ? method.owner.getSimpleName() : method.getReturnType() + " " + method.name);
        if (method.has(Flags.COMPACT_CONSTRUCTOR)) {
            out.append(" {} /* compact constructor */ ;\n");
            return;
        }
        List<Variable> parameters = method.getParameters();
        StringJoiner list = new StringJoiner(",\n" + indent + "  ", "(", ")");
        for (Variable parameter : parameters) {
            boolean isRest = method.isVarArgs() && parameter == parameters.get(parameters.size() - 1);
            String type = isRest ? ((ArrayOf) parameter.asType()).component + "..." : parameter.asType().toString();
            list.add(inline(parameter) + modifiers(parameter) + type + " " + parameter);
        }
        out.append(list);
        if (method.getDefaultValue() != null) out.append(" default ").append(method.getDefaultValue());
        if (!method.getThrownTypes().isEmpty()) out.append(" throws ").append(Items.join(method.getThrownTypes(), ", \n" + indent + "  "));
        out.append(";\n");
    }

    private void module(ModuleInfo module) {
        lead(module);
        if (module.isUnnamed()) {
            out.append("// Unnamed module\n");
            return;
        }
        out.append(module.isOpen() ? "open module " : "module ").append(module).append(" {\n");
        for (ModuleElement.Directive directive : module.getDirectives()) {
            out.append("  ").append(directive.getKind().name().toLowerCase(Locale.ROOT)).append(' ');
            if (directive instanceof ModuleInfo.Requires requires) {
                out.append(requires.isStatic() ? "static " : "").append(requires.isTransitive() ? "transitive " : "").append(requires.getDependency());
            } else if (directive instanceof ModuleInfo.Targeted targeted) {
                out.append(targeted.subject);
                clause(directive instanceof ModuleInfo.Provides ? "with" : "to", targeted.targets);
            }
            out.append(";\n");
        }
        out.append("}\n");
    }
}
