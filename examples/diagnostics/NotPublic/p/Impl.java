package p;

class Impl implements Service { public Impl(){} }
