module app {
    exports api;
    exports parts to java.sql;
}
