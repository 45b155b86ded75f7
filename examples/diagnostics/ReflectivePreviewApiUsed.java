// key: compiler.warn.is.preview.reflective
// rule: A reflective preview API needs no --enable-preview, but may change or go in a later release.
// jls: 1.5
// options: -Xlint:preview

class Inspector {
    javax.lang.model.util.ElementScannerPreview<Void, Void> scanner;
}
