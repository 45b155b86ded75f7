package p;

public class Impl implements Service {}
