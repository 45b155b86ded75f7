// key: compiler.warn.dir.path.element.not.found
// rule: Each entry of -extdirs or -endorseddirs is a folder.
// options: -Xlint:path,-options -source 8 -target 8 -extdirs no-such-folder

class DirPathElementNotFound {}
