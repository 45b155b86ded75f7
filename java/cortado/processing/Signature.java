package cortado.processing;

import java.util.*;
import javax.lang.model.type.*;

/** The type of a method or constructor. */
final class Signature extends Mirror implements ExecutableType {
    final List<TypeVar> variables;
    final List<Mirror> parameters;
    final Mirror result;
    final List<Mirror> thrown;
    final Mirror receiver;

    Signature(List<TypeVar> variables, List<Mirror> parameters, Mirror result, List<Mirror> thrown, Mirror receiver) {
        super(Items.none());
        this.variables = variables;
        this.parameters = parameters;
        this.result = result;
        this.thrown = thrown;
        this.receiver = receiver;
    }

    Signature withVariables(List<TypeVar> others) {
        return others == variables ? this : new Signature(others, parameters, result, thrown, receiver);
    }

    /** In a {@code List<String>}, {@code <S extends E> S first()} has a new S, which extends String. */
    Signature withBoundsMapped(Mapping mapping) {
        List<Mirror> bounds = new ArrayList<>();
        for (TypeVar variable : variables) bounds.add(variable.getUpperBound());
        List<Mirror> newBounds = mapping.applyAll(bounds);
        if (newBounds == bounds) return this;
        List<TypeVar> copies = new ArrayList<>();
        for (TypeVar variable : variables) copies.add(new TypeVar(variable.element));
        Mapping renaming = Mapping.substitution(variables, copies);
        for (int i = 0; i < copies.size(); i++) copies.get(i).upperBound = renaming.apply(newBounds.get(i));
        return map(renaming).withVariables(Items.of(copies));
    }

    @Override
    Signature map(Mapping mapping) {
        List<Mirror> newParameters = mapping.applyAll(parameters);
        Mirror newResult = mapping.apply(result);
        List<Mirror> newThrown = mapping.applyAll(thrown);
        boolean isSame = newParameters == parameters && newResult == result && newThrown == thrown;
        return isSame ? this : new Signature(variables, newParameters, newResult, newThrown, mapping.apply(receiver));
    }

    @Override
    public List<TypeVar> getTypeVariables() {
        return variables;
    }

    @Override
    public Mirror getReturnType() {
        return result;
    }

    @Override
    public List<Mirror> getParameterTypes() {
        return parameters;
    }

    @Override
    public Mirror getReceiverType() {
        return receiver;
    }

    @Override
    public List<Mirror> getThrownTypes() {
        return thrown;
    }

    @Override
    public TypeKind getKind() {
        return TypeKind.EXECUTABLE;
    }

    @Override
    public <R, P> R accept(TypeVisitor<R, P> visitor, P p) {
        return visitor.visitExecutable(this, p);
    }

    @Override
    public String toString() {
        return (variables.isEmpty() ? "" : "<" + variables + ">") + "(" + parameters + ")" + result;
    }
}
