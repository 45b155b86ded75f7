package cortado.processing;

import java.util.*;

/** Which members a class inherits, overrides and hides (JLS 8.2, 8.3, 8.4.8). */
final class Inheritance {
    private final Hierarchy hierarchy;
    private final Relations relations;

    Inheritance(Model model) {
        hierarchy = new Hierarchy(model);
        relations = new Relations(hierarchy);
    }

    /** Whether access lets a member of a supertype pass down to {@code heir}. */
    private static boolean isInheritedIn(BaseElement member, ClassElement heir) {
        BaseElement owner = member.getEnclosingElement();
        if (owner == heir || member.has(Flags.PUBLIC)) return true;
        if (member.has(Flags.PRIVATE) || heir.isInterface()) return false;
        if (member.has(Flags.PROTECTED)) return true;
        for (ClassElement step = heir; step != null && step != owner; step = step.annotationParent()) {
            if (step.enclosingPackage() != owner.enclosingPackage()) return false;
        }
        return true;
    }

    private static boolean isOverridableIn(MethodElement method, ClassElement heir) {
        if (method.has(Flags.PUBLIC)) return true;
        if (method.has(Flags.PRIVATE) || heir.isInterface()) return false;
        return method.has(Flags.PROTECTED) || method.enclosingPackage() == heir.enclosingPackage();
    }

    private Signature typeIn(ClassElement site, MethodElement method) {
        return (Signature) hierarchy.memberType(site.asType(), method);
    }

    boolean overrides(MethodElement method, MethodElement other, ClassElement origin) {
        if (method == other || !method.name.equals(other.name) || method.isConstructor() || method.has(Flags.STATIC)) return false;
        if (!origin.isSubclassOf(other.declaringClass()) || !isInheritedIn(other, origin)) return false;
        ClassElement owner = method.declaringClass();
        if (isOverridableIn(other, owner) && owner.isSubclassOf(other.declaringClass())
                && relations.isSubsignature(method.asType(), typeIn(owner, other))) {
            return true;
        }
        // An inherited method may implement one of an interface that its own class knows nothing of.
        return !method.has(Flags.ABSTRACT) && other.has(Flags.ABSTRACT | Flags.DEFAULT) && isOverridableIn(other, origin)
                && origin.isSubclassOf(owner) && isInheritedIn(method, origin)
                && relations.isSubsignature(typeIn(origin, method), typeIn(origin, other));
    }

    boolean hides(BaseElement hider, BaseElement hidden) {
        if (hider == hidden || hider.getClass() != hidden.getClass() || hider.getSimpleName() != hidden.getSimpleName()) return false;
        if (hider instanceof MethodElement method
                && !(method.has(Flags.STATIC) && relations.isSubsignature(method.asType(), (Signature) hidden.asType()))) {
            return false;
        }
        if (!(hider.getEnclosingElement() instanceof ClassElement heir) || !(hidden.getEnclosingElement() instanceof ClassElement owner)) return false;
        if (!heir.isSubclassOf(owner) || hidden.has(Flags.PRIVATE)) return false;
        return hidden.has(Flags.PUBLIC | Flags.PROTECTED) || isInheritedIn(hidden, heir);
    }

    /**
     * In javac's order: the supertypes nearest to {@code Object} first, and those of one depth by name, backwards. For
     * {@code class C extends B implements I, J} that is Object, J, I, B, C. Each class's are as it encloses them.
     */
    List<BaseElement> allMembers(ClassElement heir) {
        Deque<List<BaseElement>> groups = new ArrayDeque<>();
        Map<String, List<MethodElement>> methods = new HashMap<>();
        for (ClassElement source : nearestFirst(heir)) {
            List<BaseElement> group = new ArrayList<>();
            for (BaseElement member : source.getEnclosedElements()) {
                if (member instanceof Component) continue;
                if (source == heir || isInheritedIn(member, heir) && !isLeftOut(member, methods)) group.add(member);
            }
            for (BaseElement member : group) {
                if (member instanceof MethodElement method) methods.computeIfAbsent(method.name, name -> new ArrayList<>()).add(method);
            }
            groups.addFirst(group);
        }
        List<BaseElement> all = new ArrayList<>();
        for (List<BaseElement> group : groups) all.addAll(group);
        return Collections.unmodifiableList(all);
    }

    private boolean isLeftOut(BaseElement member, Map<String, List<MethodElement>> nearer) {
        if (!(member instanceof MethodElement method)) return false;
        if (method.name.startsWith("<") || method.has(Flags.STATIC) && method.declaringClass().isInterface()) return true;
        for (MethodElement other : nearer.getOrDefault(method.name, List.of())) if (overrides(other, method, method.declaringClass())) return true;
        return false;
    }

    private List<ClassElement> nearestFirst(ClassElement heir) {
        Map<ClassElement, Integer> depths = new HashMap<>();
        depthOf(hierarchy.model.object().element, depths);
        depthOf(heir, depths);
        List<ClassElement> order = new ArrayList<>(depths.keySet());
        order.sort((a, b) -> depths.get(a).equals(depths.get(b)) ? a.toString().compareTo(b.toString()) : depths.get(b) - depths.get(a));
        return order;
    }

    /** The length of its longest path to {@code Object}. */
    private static int depthOf(ClassElement type, Map<ClassElement, Integer> depths) {
        Integer known = depths.putIfAbsent(type, 0);
        if (known != null) return known;
        int depth = type.isObject() ? 0 : 1;
        for (ClassElement parent : type.parents()) depth = Math.max(depth, depthOf(parent, depths) + 1);
        depths.put(type, depth);
        return depth;
    }
}
