// The layers of src/: a folder imports only from the folders before it.

const LAYERS = [
  "text",
  "diagnostics",
  "classfile",
  "archives",
  "model",
  "syntax",
  "classpath",
  "check",
  "lower",
  "codegen",
  "compiler",
  "javap",
  "assembler",
  "verify",
  "desugar",
  "decompile",
  "explain",
  "vm",
  "node",
  "cli",
];

module.exports = {
  forbidden: [
    ...LAYERS.slice(0, -1).map((layer, index) => ({
      name: `${layer}-imports-a-later-layer`,
      severity: "error",
      from: { path: `^src/${layer}/` },
      to: { path: `^src/(${LAYERS.slice(index + 1).join("|")})/` },
    })),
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
