// The layers of src/, as a graph without cycles. A layer may import those that it lists, and all that those may import.
// A layer is a folder or a file, and a file belongs to the longest name that covers it.

const LAYERS = {
  text: [],
  "diagnostics/messages": [],
  diagnostics: ["diagnostics/messages", "text"],
  "diagnostics/format": ["diagnostics"],
  classfile: ["text"],
  archives: ["classfile"],
  model: ["diagnostics"],

  syntax: ["model"],
  "syntax/scanner": ["syntax"],
  "syntax/grammar": ["syntax/scanner"],
  "syntax/doc-comments": ["syntax/scanner"],
  "syntax/parser": ["syntax/grammar", "syntax/doc-comments"],
  "syntax/printer": ["syntax", "classfile"],
  classpath: ["syntax", "archives"],

  "check/scope": ["syntax"],
  "check/reporting": ["model"],
  "check/infer": ["model"],
  "check/flow": ["syntax", "check/infer"],
  "check/modules": ["check/scope", "classpath"],
  "check/lookup": ["check/modules"],
  "check/lint": ["check/lookup", "check/reporting"],
  check: ["check/flow", "check/infer", "check/lint"],

  "lower/shared": ["syntax", "classfile"],
  "lower/1-erasure": ["lower/shared"],
  "lower/2-patterns": ["lower/1-erasure"],
  "lower/3-simplify": ["lower/2-patterns"],
  "lower/4-lambdas": ["lower/3-simplify"],
  lower: ["lower/4-lambdas"],
  codegen: ["lower/shared"],

  "compiler/options": ["classpath"],
  compiler: ["compiler/options", "syntax/parser", "check", "lower", "codegen"],
  "compiler/incremental": ["compiler"],
  "compiler/library": ["compiler", "diagnostics/format"],
  processing: ["compiler/library"],
  "processing/in-memory": ["processing", "vm"],
  service: ["compiler/library", "decompile"],

  javap: ["classfile"],
  assembler: ["classfile"],
  verify: ["classfile"],
  vm: ["verify", "archives"],
  runner: ["compiler/library", "vm"],
  "vm/debug": ["vm", "javap"],
  desugar: ["compiler", "syntax/printer"],
  decompile: ["compiler", "diagnostics/format", "syntax/printer"],
  explain: ["compiler", "assembler"],
  tools: ["compiler/library", "javap", "verify", "desugar", "decompile", "explain"],
  index: ["processing/in-memory"],

  node: ["compiler/incremental", "processing/in-memory", "service", "tools", "runner"],
  cli: ["node"],
};

const NAMES = Object.keys(LAYERS);

function importable(layer, path = []) {
  if (!(layer in LAYERS)) throw new Error(`${path.at(-1)} lists ${layer}, which is no layer`);
  if (path.includes(layer)) throw new Error(`a cycle of layers: ${[...path, layer].join(" → ")}`);
  return [...new Set([layer, ...LAYERS[layer].flatMap((below) => importable(below, [...path, layer]))])];
}

/** A pattern for the files of a layer, less those of the layers within it. */
function filesOf(layer) {
  const under = (name) => `${name}(?:/|\\.ts$)`;
  const inner = NAMES.filter((name) => name.startsWith(`${layer}/`));
  return `^src/${inner.map((name) => `(?!${under(name)})`).join("")}${under(layer)}`;
}

module.exports = {
  forbidden: [
    ...NAMES.map((layer) => ({
      name: `not-below-${layer.replaceAll("/", "-")}-in-the-layer-graph`,
      severity: "error",
      from: { path: filesOf(layer) },
      to: { path: "^src/", pathNot: importable(layer).map(filesOf) },
    })),
    {
      name: "in-no-layer",
      severity: "error",
      from: { path: "^src/", pathNot: NAMES.map(filesOf) },
      to: {},
    },
    {
      name: "core-imports-node",
      severity: "error",
      from: { path: "^(src|web)/", pathNot: "^src/(node|cli)/|\\.config\\.ts$" },
      to: { dependencyTypes: ["core"] },
    },
    {
      name: "product-imports-tooling",
      severity: "error",
      from: { path: "^src/" },
      to: { path: "^(test|scripts|bench|web)/" },
    },
  ],
  // TypeScript 7 has no JavaScript API to parse with.
  options: { parser: "swc", doNotFollow: { path: "node_modules" }, enhancedResolveOptions: { extensions: [".ts"] } },
};
