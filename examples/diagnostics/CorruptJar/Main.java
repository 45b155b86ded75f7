// key: compiler.err.error.reading.file
// rule: A jar on the class path must be a readable zip file.
// jls: 7.2
// options: -cp broken.jar

class Main {}
