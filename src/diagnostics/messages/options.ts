// Message templates: options, and the limits of the compiler itself. {0}, {1}… stand for the arguments.

export const errors = {
  "module.not.found.in.module.source.path": "there is no module {0} on the module source path",
  "unsupported.encoding": "the encoding {0} is not supported",
  "limit.recursion": "checking this code recurses too deeply: simplify its most deeply nested expression or type",
};

export const warnings = {
  "source.no.bootclasspath": "-source {0} without a boot class path may use newer APIs; --release {0} prevents that",
  "source.no.system.modules.path": "-source {0} without --system may use newer APIs; --release {0} prevents that",
  "doclint.not.available": "doc comments were not checked: -Xdoclint needs a JDK's javac",
  "option.obsolete.source": "source level {0} is obsolete",
  "option.obsolete.target": "target {0} is obsolete",
  "option.obsolete.suppression": "-Xlint:-options turns off the warnings about obsolete levels",
};

export const fragments = {};
