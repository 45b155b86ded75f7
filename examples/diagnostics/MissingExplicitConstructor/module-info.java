module app {
    exports api;
}
