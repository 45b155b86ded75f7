package api;

public class Factory {
    public static hidden.Thing make() { return null; }
}
