package p;

class Other {}
