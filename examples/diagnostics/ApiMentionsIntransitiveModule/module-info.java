module app {
    requires java.sql;
    exports api;
}
