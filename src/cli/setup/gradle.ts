// Gradle forks only a javac that lies in a JDK. A script makes such a folder, of links, for each toolchain in use.

import { existsSync } from "node:fs";
import { UsageError } from "../../compiler/options/command-line.ts";
import { type BuildTool, type Changes, MARK } from "./changes.ts";
import { launcherScript } from "./launcher-script.ts";

const SCRIPT: string = `// ${MARK}: compiles Java with cortado. \`cortado setup gradle --undo\` takes it out.
import java.nio.file.Files
import java.nio.file.StandardCopyOption

def launcher = new File(settingsDir, "gradle/cortado-javac")
def jdks = new File(settingsDir, ".gradle/cortado")
def quoted = { File file -> "'" + file.path.replace("'", "'\\\\''") + "'" }

// Gradle forks only a javac that lies in a JDK, so this is the JDK at \`home\` again, with another javac.
def javacFor = { File home ->
    def jdk = new File(jdks, "\${home.name}-\${Integer.toHexString((home.path + launcher.path).hashCode())}")
    def javac = new File(jdk, "bin/javac")
    synchronized (jdks) {
        if (!javac.exists()) {
            jdk.deleteDir()
            javac.parentFile.mkdirs()
            def link = { File from, File folder -> Files.createSymbolicLink(new File(folder, from.name).toPath(), from.toPath()) }
            home.listFiles().findAll { it.name != "bin" }.each { link(it, jdk) }
            new File(home, "bin").listFiles().findAll { it.name != "javac" }.each { link(it, javac.parentFile) }
            def draft = new File(jdk, "javac")
            draft.setText("#!/bin/sh\\nJAVA_HOME=\${quoted(home)} exec sh \${quoted(launcher)} \\"\\$@\\"\\n", "UTF-8")
            draft.setExecutable(true)
            Files.move(draft.toPath(), javac.toPath(), StandardCopyOption.ATOMIC_MOVE)
        }
    }
    javac
}

// On Windows Gradle insists on a javac.exe.
if (File.separator == "/") gradle.afterProject { project ->
    if (!project.plugins.hasPlugin("java-base")) return
    project.tasks.withType(JavaCompile).configureEach { task ->
        def fork = task.options.forkOptions
        // A task that was given a compiler of its own keeps it.
        if (fork.executable != null || fork.javaHome != null || task.javaCompiler.explicit) return
        def compiler = project.javaToolchains.compilerFor(project.java.toolchain).get()
        task.options.fork = true
        fork.executable = javacFor(compiler.metadata.installationPath.asFile).path
        // These were meant for a JVM, and now go to a command line.
        fork.jvmArgs = fork.allJvmArgs.collect { it.startsWith("-J") ? it : "-J" + it }
        fork.jvmArgumentProviders.clear()
        // Gradle cannot see into a forked compiler, so it would compile everything after a constant changes. cortado keeps
        // track instead. The option is spelt so that javac, too, accepts it.
        if (!task.options.incremental || gradle.startParameter.rerunTasks) return
        def cache = project.relativePath(project.layout.buildDirectory.dir("cortado/" + task.name))
        task.options.incremental = false
        fork.jvmArgs += "-J-Dcortado.cache-dir=" + cache
    }
}
`;

function changes(): Changes {
  const existing = ["settings.gradle", "settings.gradle.kts"].find(existsSync);
  const build = ["build.gradle", "build.gradle.kts"].find(existsSync);
  const settings = existing ?? build?.replace("build", "settings");
  if (settings === undefined) throw new UsageError("there is no settings.gradle or build.gradle in this folder");
  const line = settings.endsWith(".kts")
    ? 'apply(from = "gradle/cortado.gradle")'
    : 'apply from: "gradle/cortado.gradle"';
  return {
    files: [launcherScript("gradle/cortado-javac"), { path: "gradle/cortado.gradle", text: SCRIPT }],
    additions: [{ path: settings, lines: [line] }],
    leftovers: [".gradle/cortado"],
  };
}

function check(): string[] {
  if (process.platform === "win32") throw new UsageError("on Windows, Gradle starts only a JDK's own javac.exe");
  const hasSettings = (folder: string): boolean =>
    existsSync(`${folder}/settings.gradle`) || existsSync(`${folder}/settings.gradle.kts`);
  // A settings file here would cut this project off from its build.
  if (!hasSettings(".") && (hasSettings("..") || hasSettings("../.."))) {
    throw new UsageError("this is a part of a larger build: run the command beside that build's settings.gradle");
  }
  return [];
}

export const GRADLE: BuildTool = { changes, check };
