class Library {
  static boolean FITS = 300 instanceof byte b;
}
