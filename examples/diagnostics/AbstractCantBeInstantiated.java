// key: compiler.err.abstract.cant.be.instantiated
// rule: An abstract class or an interface is instantiated only through a subclass.
// jls: 15.9.1

class AbstractCantBeInstantiated {
  Object n = new Number();
}
