// The system properties that come from the VM and from the host.

import { MAJOR_VERSION_OFFSET, NEWEST_MAJOR_VERSION } from "../../../classfile/class-file.ts";
import { getStatic } from "../../heap/fields.ts";
import { newStringArray } from "../../heap/strings.ts";
import type { JavaObject } from "../../heap/values.ts";
import { JAVA_HOME } from "../../host/host.ts";
import type { Vm } from "../../vm.ts";
import type { NativeTable } from "../native.ts";

/** Those of the command line, over the VM's own. */
export function vmProperties({ host: { library }, settings }: Vm): Map<string, string> {
  const properties = new Map([
    ["java.home", JAVA_HOME],
    ["java.class.path", ""],
    ["java.library.path", "/usr/java/packages/lib:/usr/lib64:/lib64:/lib:/usr/lib"],
    ["sun.boot.library.path", `${JAVA_HOME}/lib`],
    ["java.vm.name", "cortado"],
    ["java.vm.vendor", "cortado"],
    ["java.vm.version", library.version],
    ["java.vm.info", settings.jit.threshold === Number.POSITIVE_INFINITY ? "interpreted mode" : "mixed mode"],
    ["java.vm.specification.name", "Java Virtual Machine Specification"],
    ["java.vm.specification.vendor", "Oracle Corporation"],
    ["java.vm.specification.version", String(NEWEST_MAJOR_VERSION - MAJOR_VERSION_OFFSET)],
    ["sun.java.launcher", "SUN_STANDARD"],
    ["jdk.debug", "release"],
    // A mapping is a copy here, so only the image's index should be mapped.
    ["jdk.image.map.all", "false"],
    ...settings.options.properties,
  ]);
  // The library's own list of modules names some that a pack leaves out.
  const needsLimit = !library.isComplete && !properties.has("jdk.module.limitmods");
  return needsLimit ? properties.set("jdk.module.limitmods", library.modules.join(",")) : properties;
}

/** By the names that `SystemProps.Raw` gives their indices. Every host looks like Linux, whose classes the library has. */
function platformProperties({ host: { user } }: Vm): Readonly<Record<string, string | null>> {
  return {
    display_language: user.language,
    format_language: user.language,
    display_country: user.country || null,
    format_country: user.country || null,
    file_separator: "/",
    path_separator: ":",
    line_separator: "\n",
    java_io_tmpdir: user.temporaryFolder,
    native_encoding: "UTF-8",
    sun_jnu_encoding: "UTF-8",
    os_name: "Linux",
    os_arch: "amd64",
    os_version: "6.0",
    sun_arch_data_model: "64",
    sun_cpu_endian: "little",
    sun_io_unicode_encoding: "UnicodeLittle",
    user_dir: user.workingFolder,
    user_home: user.homeFolder,
    user_name: user.name,
  };
}

function listPlatformProperties(vm: Vm): JavaObject {
  const raw = vm.classes.boot("jdk/internal/util/SystemProps$Raw");
  const values: (string | null)[] = new Array(getStatic<number>(raw, "FIXED_LENGTH")).fill(null);
  for (const [name, value] of Object.entries(platformProperties(vm)))
    values[getStatic<number>(raw, `_${name}_NDX`)] = value;
  return newStringArray(vm, values);
}

export const PROPERTY_NATIVES: NativeTable = {
  "jdk/internal/util/SystemProps$Raw": {
    vmProperties: (vm: Vm) => newStringArray(vm, [...vmProperties(vm)].flat()),
    platformProperties: listPlatformProperties,
  },
};
