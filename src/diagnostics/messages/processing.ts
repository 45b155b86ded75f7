// Message templates: annotation processing. Their examples need processors, and are in test/processing.

export const processingMessages = {
  "proc.messager": "{0}",
  "proc.crashed": "the annotation processor {0} {1}",
  "proc.cant.start": "the annotation processors did not start: {0}",
  "proc.processor.not.found": "there is no annotation processor {0} on the processor path",
  "proc.processor.cant.instantiate":
    "the annotation processor {0} cannot be created: it needs a public constructor that takes nothing and does not throw",
  "proc.processor.wrong.type": "{0} is not an annotation processor: it does not implement Processor",
  "proc.processor.bad.option.name": "the annotation processor {1} supports the option '{0}', which is not a name",
  "proc.bad.config.file": "a processor that a service file names cannot be created: {0}",
  "proc.cant.load.class": "the class of an annotation processor cannot be loaded: {0}",
  "proc.no.explicit.annotation.processing.requested":
    "classes were named ({0}), but there is no processor to give them to",
  "proc.cant.find.class": "there is no class {0} to process",
  "proc.processor.incompatible.source.version":
    "the annotation processor {1} supports sources up to {0}, and these are of level {2}",
  "proc.unmatched.processor.options": "no processor takes these options: {0}",
  "proc.proc-only.requested.no.procs": "-proc:only was given, but there is no processor to run",
  "proc.file.create.last.round": "{0} was generated in the last round, so no processor sees it",
  "proc.unclosed.type.files": "the files of these types were never closed, so no processor sees them: {0}",
  "proc.use.implicit":
    "sources that were found on the search paths were compiled, but not processed; -implicit:class accepts that",
  "proc.annotations.without.processors": "no processor claimed these annotations: {0}",
  "proc.malformed.supported.string":
    "the annotation processor {1} supports '{0}', which is not an annotation's name or a pattern",
  "proc.duplicate.supported.annotation": "the annotation processor {1} lists {0} twice",
  "proc.duplicate.option.name": "the annotation processor {1} lists the option {0} twice",
  "proc.redundant.types.with.wildcard": "the annotation processor {0} lists annotations beside *, which covers them",
  "proc.illegal.file.name": "a processor asked for a file for {0}, which is not a name",
  "proc.type.recreate": "a processor tried to generate {0} a second time",
  "proc.type.already.exists": "a processor generates {0}, which is also on the search paths",
  "proc.file.reopening": "a processor tried to open {0} a second time",
};

export type ProcessingKey = keyof typeof processingMessages;
