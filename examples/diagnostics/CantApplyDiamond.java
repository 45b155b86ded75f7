// key: compiler.err.cant.apply.diamond
// rule: With the diamond, one of the constructors must fit the arguments.
// jls: 15.9.3

class CantApplyDiamond {
  Object list = new java.util.ArrayList<>("text");
}
