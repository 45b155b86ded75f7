package app.util;

class Tool {}
