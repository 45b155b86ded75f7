module b {
    exports p;
}
