module a {
    exports p;
}
