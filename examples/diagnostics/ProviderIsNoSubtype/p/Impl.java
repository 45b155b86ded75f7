package p;

public class Impl {}
