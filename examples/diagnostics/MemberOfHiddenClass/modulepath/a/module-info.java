module a {
    exports api;
}
