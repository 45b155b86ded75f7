// The libraries of the conformance corpus: Maven coordinates, what each is compiled against, and for which release.

export interface Library {
  /** `group:artifact:version`; its sources jar is the input. */
  readonly artifact: string;
  /** `--release`; without it the library is compiled for the JDK at hand. */
  readonly release?: number;
  readonly dependencies?: readonly string[];
  /** Compile its `module-info.java` too, with the dependencies on the module path. */
  readonly modular?: boolean;
  /** A file that needs the internals of an older JDK. */
  readonly without?: string;
  /** Left out of `libraries` and `all`, so that a first try measures code that no fix was aimed at. */
  readonly heldOut?: boolean;
}

const JSPECIFY: string = "org.jspecify:jspecify:1.0.0";
const ERROR_PRONE: string = "com.google.errorprone:error_prone_annotations:2.36.0";
const REACTIVE_STREAMS: string = "org.reactivestreams:reactive-streams:1.0.4";
const SLF4J: string = "org.slf4j:slf4j-api:2.0.16";
const JUNIT_BASE: readonly string[] = [
  "org.junit.platform:junit-platform-commons:1.11.4",
  "org.opentest4j:opentest4j:1.3.0",
  "org.apiguardian:apiguardian-api:1.1.2",
];
const JUPITER_API: string = "org.junit.jupiter:junit-jupiter-api:5.11.4";

export const LIBRARIES: Readonly<Record<string, Library>> = {
  guava: {
    artifact: "com.google.guava:guava:33.4.8-jre",
    dependencies: [
      "com.google.guava:failureaccess:1.0.3",
      "com.google.j2objc:j2objc-annotations:3.0.0",
      JSPECIFY,
      ERROR_PRONE,
    ],
  },
  "commons-lang": { artifact: "org.apache.commons:commons-lang3:3.17.0" },
  "commons-collections": { artifact: "org.apache.commons:commons-collections4:4.4", release: 8 },
  "commons-io": { artifact: "commons-io:commons-io:2.18.0", release: 11 },
  "commons-math": { artifact: "org.apache.commons:commons-math3:3.6.1", release: 9 },
  "jackson-databind": {
    artifact: "com.fasterxml.jackson.core:jackson-databind:2.18.2",
    release: 8,
    dependencies: [
      "com.fasterxml.jackson.core:jackson-core:2.18.2",
      "com.fasterxml.jackson.core:jackson-annotations:2.18.2",
    ],
  },
  "palatable-lambda": { artifact: "com.jnape.palatable:lambda:5.4.0" },
  jool: { artifact: "org.jooq:jool:0.9.15", release: 11 },
  pcollections: { artifact: "org.pcollections:pcollections:4.0.2", release: 17 },
  "helidon-reactive": {
    artifact: "io.helidon.common:helidon-common-reactive:4.1.6",
    dependencies: ["io.helidon.common:helidon-common:4.1.6", "io.helidon.common:helidon-common-mapper:4.1.6"],
  },
  rxjava: { artifact: "io.reactivex.rxjava3:rxjava:3.1.10", dependencies: [REACTIVE_STREAMS] },
  caffeine: {
    artifact: "com.github.ben-manes.caffeine:caffeine:3.2.0",
    release: 11,
    modular: true,
    dependencies: [JSPECIFY, ERROR_PRONE],
  },
  assertj: {
    artifact: "org.assertj:assertj-core:3.27.3",
    release: 17,
    dependencies: [
      "net.bytebuddy:byte-buddy:1.15.11",
      "junit:junit:4.13.2",
      "org.hamcrest:hamcrest:2.2",
      JUPITER_API,
      ...JUNIT_BASE,
    ],
  },
  reactor: {
    artifact: "io.projectreactor:reactor-core:3.7.2",
    release: 10,
    without: "CallSiteSupplierFactory.java",
    dependencies: [
      "io.projectreactor:reactor-core:3.7.2",
      "com.google.code.findbugs:jsr305:3.0.2",
      "io.micrometer:micrometer-core:1.10.13",
      "io.micrometer:micrometer-commons:1.10.13",
      "io.micrometer:context-propagation:1.1.2",
      "io.projectreactor.tools:blockhound:1.0.10.RELEASE",
      REACTIVE_STREAMS,
      SLF4J,
    ],
  },
  "junit-jupiter": {
    artifact: "org.junit.jupiter:junit-jupiter-engine:5.11.4",
    release: 21,
    dependencies: ["org.junit.platform:junit-platform-engine:1.11.4", JUPITER_API, ...JUNIT_BASE],
  },
  gson: { artifact: "com.google.code.gson:gson:2.11.0", release: 11, dependencies: [ERROR_PRONE] },
  vavr: { artifact: "io.vavr:vavr:0.10.5", dependencies: ["io.vavr:vavr-match:0.10.5"] },
  jsoup: { artifact: "org.jsoup:jsoup:1.18.3", release: 17, dependencies: [JSPECIFY] },
  lucene: { artifact: "org.apache.lucene:lucene-core:10.1.0", release: 21, modular: true },
  streamex: { artifact: "one.util:streamex:0.8.3", release: 16 },
  picocli: { artifact: "info.picocli:picocli:4.7.6", release: 8 },
  javaparser: { artifact: "com.github.javaparser:javaparser-core:3.26.3", release: 14 },
  "jetty-http": {
    artifact: "org.eclipse.jetty:jetty-http:12.0.16",
    release: 17,
    dependencies: ["org.eclipse.jetty:jetty-util:12.0.16", "org.eclipse.jetty:jetty-io:12.0.16", SLF4J],
  },

  jgrapht: {
    artifact: "org.jgrapht:jgrapht-core:1.5.2",
    release: 11,
    dependencies: ["org.jheaps:jheaps:0.14", "org.apfloat:apfloat:1.10.1"],
    heldOut: true,
  },
  mutiny: {
    artifact: "io.smallrye.reactive:mutiny:2.8.0",
    release: 17,
    dependencies: ["io.smallrye.common:smallrye-common-annotation:2.9.0", "org.jctools:jctools-core:4.0.5"],
    heldOut: true,
  },
  rhino: { artifact: "org.mozilla:rhino:1.8.0", heldOut: true },
  functionaljava: { artifact: "org.functionaljava:functionaljava:5.0", release: 8, heldOut: true },
  protobuf: { artifact: "com.google.protobuf:protobuf-java:4.29.3", heldOut: true },
  snakeyaml: { artifact: "org.yaml:snakeyaml:2.3", release: 21, heldOut: true },
};
