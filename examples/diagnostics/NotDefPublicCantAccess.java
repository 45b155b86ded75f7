// key: compiler.err.not.def.public.cant.access
// rule: A class or member with no access modifier belongs to its package alone.
// jls: 6.6.1

class NotDefPublicCantAccess {
  java.util.JumboEnumSet<?> set;
}
