package p;

public abstract class Impl implements Service {}
