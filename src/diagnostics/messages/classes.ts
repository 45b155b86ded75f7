// Message templates: search paths and class files. {0}, {1}… stand for the arguments.

export const errors = {
  "cant.access": "cannot use {0}: {1}",
  "error.reading.file": "cannot read {0}: {1}",
  "preview.feature.disabled.classfile":
    "{0} was compiled with the preview features of Java {1}; pass --enable-preview to use it",
};

export const warnings = {
  "big.major.version": "{0} has class-file version {1}, and {2} is the newest that this compiler knows",
  "dir.path.element.not.found": "{0} should be a folder of archives, but there is no such folder",
  "unexpected.archive.file": "{0} is read as an archive, though its name ends in neither .jar nor .zip",
  "invalid.archive.file": "{0} is on a search path but is neither a folder nor an archive",
  "path.element.not.found": "{0} is on a search path but does not exist",
};

export const fragments = {
  "class.file.not.found": "another class file refers to it, but {0}.class is not on the search paths",
  "bad.class.file.header": "the class file {0} is unusable: {1}",
  "bad.source.file.header": "the source file {0} is unusable: {1}",
  "class.file.wrong.class": "it holds the class {0}; move it to the folder of its package, or correct the class path",
  "file.doesnt.contain.class":
    "it does not declare {0}; move it to the folder of its package, or correct the source path",
  "wrong.version": "its version is {0}.{1}, and {2}.0 is the newest that this compiler reads",
};
