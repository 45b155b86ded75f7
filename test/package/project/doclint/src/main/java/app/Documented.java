package app;

/** See {@link String}. */
public class Documented {}
