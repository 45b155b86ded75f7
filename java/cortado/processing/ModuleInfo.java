package cortado.processing;

import java.util.*;
import javax.lang.model.element.*;
import javax.lang.model.type.TypeKind;

final class ModuleInfo extends Namespace implements ModuleElement {
    private static final int IS_OPEN = 5, IS_AUTOMATIC = 6, DIRECTIVES = 7;
    /** The flags of a {@code requires} in JVMS 4.7.25. */
    private static final int TRANSITIVE = 0x20, STATIC_PHASE = 0x40;

    ModuleInfo(Model model, String key) {
        super(model, key, TypeKind.MODULE);
    }

    @Override
    public boolean isOpen() {
        return (Boolean) description()[IS_OPEN];
    }

    boolean isAutomatic() {
        return (Boolean) description()[IS_AUTOMATIC];
    }

    @Override
    public List<Directive> getDirectives() {
        List<Directive> directives = new ArrayList<>();
        for (Object item : (Object[]) description()[DIRECTIVES]) directives.add(directive((Object[]) item));
        return Items.of(directives);
    }

    /** Its description is a keyword, the key of its subject, and then its flags or its targets. */
    private Directive directive(Object[] wire) {
        BaseElement subject = model.element((String) wire[1]);
        if (wire[2] instanceof Integer flags) return new Requires((ModuleInfo) subject, flags);
        List<BaseElement> targets = model.elements(wire[2]);
        return switch ((String) wire[0]) {
            case "exports" -> new Exports(subject, targets);
            case "opens" -> new Opens(subject, targets);
            case "uses" -> new Uses(subject, targets);
            default -> new Provides(subject, targets);
        };
    }

    @Override
    public BaseElement getEnclosingElement() {
        return null;
    }

    @Override
    public ElementKind getKind() {
        return ElementKind.MODULE;
    }

    @Override
    public <R, P> R accept(ElementVisitor<R, P> visitor, P p) {
        return visitor.visitModule(this, p);
    }

    record Requires(ModuleInfo getDependency, int flags) implements RequiresDirective {
        @Override
        public boolean isStatic() {
            return (flags & STATIC_PHASE) != 0;
        }

        @Override
        public boolean isTransitive() {
            return (flags & TRANSITIVE) != 0;
        }

        @Override
        public DirectiveKind getKind() {
            return DirectiveKind.REQUIRES;
        }

        @Override
        public <R, P> R accept(DirectiveVisitor<R, P> visitor, P p) {
            return visitor.visitRequires(this, p);
        }

        @Override
        public String toString() {
            return "Requires[" + getDependency + "]";
        }
    }

    /** Any directive but {@code requires}. Each subclass takes the getters that its interface has. */
    abstract static class Targeted implements Directive {
        final BaseElement subject;
        final List<BaseElement> targets;
        private final DirectiveKind kind;

        Targeted(DirectiveKind kind, BaseElement subject, List<BaseElement> targets) {
            this.kind = kind;
            this.subject = subject;
            this.targets = targets;
        }

        @Override
        public DirectiveKind getKind() {
            return kind;
        }

        public PackageElement getPackage() {
            return (PackageElement) subject;
        }

        public TypeElement getService() {
            return (TypeElement) subject;
        }

        @SuppressWarnings("unchecked")
        public List<? extends ModuleElement> getTargetModules() {
            return targets.isEmpty() ? null : (List<ModuleElement>) (List<?>) targets;
        }

        @SuppressWarnings("unchecked")
        public List<? extends TypeElement> getImplementations() {
            return (List<TypeElement>) (List<?>) targets;
        }

        @Override
        public <R, P> R accept(DirectiveVisitor<R, P> visitor, P p) {
            if (this instanceof Exports exports) return visitor.visitExports(exports, p);
            if (this instanceof Opens opens) return visitor.visitOpens(opens, p);
            return this instanceof Uses uses ? visitor.visitUses(uses, p) : visitor.visitProvides((Provides) this, p);
        }

        @Override
        public String toString() {
            String separator = kind == DirectiveKind.PROVIDES ? "," : ":";
            return getClass().getSimpleName() + "[" + subject + (targets.isEmpty() ? "" : separator + targets) + "]";
        }
    }

    static final class Exports extends Targeted implements ExportsDirective {
        Exports(BaseElement subject, List<BaseElement> targets) {
            super(DirectiveKind.EXPORTS, subject, targets);
        }
    }

    static final class Opens extends Targeted implements OpensDirective {
        Opens(BaseElement subject, List<BaseElement> targets) {
            super(DirectiveKind.OPENS, subject, targets);
        }
    }

    static final class Uses extends Targeted implements UsesDirective {
        Uses(BaseElement subject, List<BaseElement> targets) {
            super(DirectiveKind.USES, subject, targets);
        }
    }

    static final class Provides extends Targeted implements ProvidesDirective {
        Provides(BaseElement subject, List<BaseElement> targets) {
            super(DirectiveKind.PROVIDES, subject, targets);
        }
    }
}
