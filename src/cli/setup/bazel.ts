// Bazel gets a rule of its own, whose action runs cortado as a persistent worker. Node and cortado are inputs of that action.

import { existsSync } from "node:fs";
import { relative } from "node:path";
import { UsageError } from "../../compiler/options/command-line.ts";
import { NEWEST_RELEASE } from "../../compiler/options/options.ts";
import { findJdk } from "../../node/jdk.ts";
import { packageFile } from "../../node/package-files.ts";
import { type BuildTool, type Changes, MARK, readText } from "./changes.ts";

const FOLDER: string = "tools/cortado";
const HEADER: string = `# ${MARK}. \`cortado setup bazel --undo\` takes it out.`;

function rules(release: number): string {
  return `${HEADER}
"""cortado_library: like java_library, and it gives a JavaInfo, so the two can depend on each other."""

def _cortado_library(ctx):
    jar = ctx.actions.declare_file("lib%s.jar" % ctx.label.name)
    api = ctx.actions.declare_file("lib%s-api.jar" % ctx.label.name)
    deps = [dep[JavaInfo] for dep in ctx.attr.deps]

    # Only API jars are inputs, so an edited body recompiles no other target.
    class_path = depset(transitive = [dep.transitive_compile_time_jars for dep in deps])
    args = ctx.actions.args()
    args.add("-d", jar)
    args.add("--api-jar", api)
    args.add("--release", ctx.attr.release)
    args.add_all(["-g", "-parameters", "-proc:none", "-implicit:none", "--handover=never", "--source-path="])

    # Without -cp the current folder would be searched, and outside a sandbox that holds the whole workspace.
    args.add("-cp", ctx.file._main.dirname)
    args.add_joined("-cp", class_path, join_with = ":")
    args.add_all(ctx.attr.javacopts)
    args.add_all(ctx.files.srcs)
    args.use_param_file("--flagfile=%s", use_always = True)
    args.set_param_file_format("multiline")
    ctx.actions.run(
        executable = ctx.file._node,
        arguments = ["--preserve-symlinks", "--preserve-symlinks-main", "--max-semi-space-size=64", ctx.file._main.path, args],
        tools = ctx.files._package,
        inputs = depset(ctx.files.srcs, transitive = [class_path]),
        outputs = [jar, api],
        mnemonic = "Cortado",
        progress_message = "Compiling %{label} with cortado",
        execution_requirements = {"supports-workers": "1", "requires-worker-protocol": "json"},
    )
    runtime_deps = [dep[JavaInfo] for dep in ctx.attr.runtime_deps]
    exports = [dep[JavaInfo] for dep in ctx.attr.exports]
    runfiles = ctx.runfiles(ctx.files.data + ([] if ctx.attr.neverlink else [jar]))
    others = ctx.attr.deps + ctx.attr.runtime_deps + ctx.attr.exports + ctx.attr.data
    return [
        DefaultInfo(files = depset([jar]), runfiles = runfiles.merge_all([dep[DefaultInfo].default_runfiles for dep in others])),
        JavaInfo(output_jar = jar, compile_jar = api, deps = deps, runtime_deps = runtime_deps, exports = exports, neverlink = ctx.attr.neverlink),
    ]

cortado_library = rule(
    implementation = _cortado_library,
    provides = [JavaInfo],
    attrs = {
        "srcs": attr.label_list(allow_files = [".java"], mandatory = True, allow_empty = False),
        "deps": attr.label_list(providers = [JavaInfo]),
        "runtime_deps": attr.label_list(providers = [JavaInfo]),
        "exports": attr.label_list(providers = [JavaInfo]),
        "data": attr.label_list(allow_files = True),
        "javacopts": attr.string_list(),
        "neverlink": attr.bool(),
        "release": attr.int(default = ${release}),
        "_node": attr.label(default = "@cortado//:node", allow_single_file = True, cfg = "exec"),
        "_main": attr.label(default = "@cortado//:bin/cortado-javac.cjs", allow_single_file = True, cfg = "exec"),
        "_package": attr.label(default = "@cortado//:package", cfg = "exec"),
    },
)
`;
}

function repository(): string {
  const root = packageFile(".");
  const inProject = relative(".", root);
  return `${HEADER}
"""Finds Node and cortado on this machine. Actions depend on their contents, not on where they are."""

_HOME = ${JSON.stringify(inProject.startsWith("..") ? root : inProject)}
_NODE = ${JSON.stringify(process.execPath)}
_FILES = [
    "bin/cortado.cjs",
    "bin/cortado-javac.cjs",
    "dist/launcher.cjs",
    "dist/resident.cjs",
    "dist/jars.cjs",
    "dist/worker-launcher.cjs",
    "dist/worker.cjs",
    "data/platform-base.pack",
    "data/platform-rest.pack",
    "data/platform-charsets.pack",
]

def _home(ctx):
    on_path = ctx.which("cortado-javac")
    places = [ctx.workspace_root.get_child(_HOME), ctx.workspace_root.get_child("node_modules/cortado")]
    for place in places + ([on_path.realpath.dirname.dirname] if on_path else []):
        if place.get_child("dist/resident.cjs").exists:
            return place
    fail("cortado is not installed: run npm install cortado in this workspace")

def _cortado_repository(ctx):
    node = ctx.path(_NODE) if ctx.path(_NODE).exists else ctx.which("node")
    if not node:
        fail("cortado needs Node 20 or later on PATH")
    ctx.symlink(node.realpath, "node")
    home = _home(ctx)
    for name in _FILES:
        ctx.symlink(home.get_child(name), name)
    ctx.file("BUILD.bazel", """package(default_visibility = ["//visibility:public"])
exports_files(["node", "bin/cortado-javac.cjs"])
filegroup(name = "package", srcs = %r)
""" % _FILES)

cortado_repository = repository_rule(implementation = _cortado_repository, local = True)
`;
}

/** Bazel 7 reads WORKSPACE with or without Bzlmod, and makes an empty MODULE.bazel by itself. */
function rootFile(): string {
  const isOurs = (path: string): boolean => readText(path)?.includes("cortado_repository") === true;
  const all = ["WORKSPACE.bazel", "WORKSPACE", "MODULE.bazel"].filter(existsSync);
  const usesModules = /^\s*\w/m.test(readText("MODULE.bazel") ?? "");
  const chosen = all.find(isOurs) ?? (usesModules ? "MODULE.bazel" : all[0]);
  if (chosen === undefined) throw new UsageError("there is no MODULE.bazel or WORKSPACE in this folder");
  return chosen;
}

function changes(): Changes {
  const path = rootFile();
  const label = `//${FOLDER}:repository.bzl`;
  const load =
    path === "MODULE.bazel"
      ? `cortado_repository = use_repo_rule("${label}", "cortado_repository")`
      : `load("${label}", "cortado_repository")`;
  // The classes must run on the user's Java.
  const release = Math.min(findJdk(process.env)?.version ?? NEWEST_RELEASE, NEWEST_RELEASE);
  return {
    files: [
      { path: `${FOLDER}/BUILD.bazel`, text: `${HEADER}\n` },
      { path: `${FOLDER}/defs.bzl`, text: rules(release) },
      { path: `${FOLDER}/repository.bzl`, text: repository() },
    ],
    additions: [{ path, lines: [load, 'cortado_repository(name = "cortado")'], keepsFile: true }],
    leftovers: [],
  };
}

function check(): string[] {
  if (process.platform === "win32") throw new UsageError("the Bazel rule needs Linux or macOS");
  return [
    `a target compiles with cortado once its BUILD file has load("//${FOLDER}:defs.bzl", java_library = "cortado_library")`,
  ];
}

export const BAZEL: BuildTool = { changes, check };
