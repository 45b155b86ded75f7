// key: compiler.err.preview.feature.disabled.classfile
// rule: A class that was compiled with a preview feature can be used only with --enable-preview.
// jls: 1.5

class Main {
  boolean fits = Library.FITS;
}
