// key: compiler.err.already.defined.static.single.import
// rule: A single-type import cannot bring in a class under a name that a static import gives to another.
// jls: 7.5.1

import static java.util.Map.Entry;
import java.security.KeyStore.Entry;

class Store {}
