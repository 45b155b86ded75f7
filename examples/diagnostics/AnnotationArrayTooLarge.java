// key: compiler.err.annotation.array.too.large
// rule: An array in an annotation has at most 65,535 elements in a class file (JVMS 4.7.16.1).

@interface Numbers {
  int[] value();
}

@Numbers({
  // repeat: 16384
  0, 0, 0, 0,
})
class AnnotationArrayTooLarge {}
