// key: compiler.err.static.imp.only.classes.and.interfaces
// key: compiler.err.cant.resolve.location
// rule: A static import names a member of a class or interface, not of a package.
// jls: 7.5.3

import static java.util.concurrent.TimeUnit;

class Shelf {}
