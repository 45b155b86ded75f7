// The resources and classes of the library's modules. They are read straight from the library, which spares most
// programs the image's index and a file channel. `jrt:/` reads the image as a file.

import { failure, nonNull } from "../../execution/failures.ts";
import { attempt, callStatic, type Task } from "../../execution/tasks.ts";
import { newByteArray } from "../../heap/arrays.ts";
import { getNumber, getReference } from "../../heap/fields.ts";
import { textOf } from "../../heap/strings.ts";
import type { JavaObject, Reference, Value } from "../../heap/values.ts";
import type { Vm } from "../../vm.ts";
import { ioException } from "../io/support.ts";
import { type NativeTable, nothing } from "../native.ts";

const LOCALE_NAMES: RegExp = /^sun\/util\/resources\/cldr\/ext\/(?:TimeZone|Locale)Names_([a-z]+)\.class$/;

function resourceOf({ host: { library } }: Vm, reader: JavaObject, name: Reference): Uint8Array | null {
  const [module, path] = [textOf(getReference(reader, "module")), textOf(nonNull(name))];
  if (getNumber(reader, "closed") !== 0) throw ioException("ModuleReader is closed");
  const bytes = library.read(module, path);
  // The library would quietly answer in English for a language whose names the pack leaves out.
  const language = bytes === null && !library.isComplete ? LOCALE_NAMES.exec(path)?.[1] : undefined;
  if (language && library.read(module, `sun/text/resources/cldr/ext/FormatData_${language}.class`) !== null) {
    const lack = `cortado's class library has no names of zones and countries in the language "${language}"`;
    throw failure("UnsupportedOperationException", `${lack}; a JDK 25 in JAVA_HOME supplies them`);
  }
  return bytes;
}

function* readResource(vm: Vm, reader: JavaObject, name: Reference): Task<Value> {
  const bytes = yield* attempt((): Uint8Array | null => resourceOf(vm, reader, name));
  const wrap = "wrap([B)Ljava/nio/ByteBuffer;";
  const buffer = bytes && (yield* callStatic(vm, "java/nio/ByteBuffer", wrap, newByteArray(vm, bytes)));
  return yield* callStatic(vm, "java/util/Optional", "ofNullable(Ljava/lang/Object;)Ljava/util/Optional;", buffer);
}

export const IMAGE_NATIVES: NativeTable = {
  "jdk/internal/module/SystemModuleFinders$SystemModuleReader": {
    containsImageLocation: (vm: Vm, reader: JavaObject, name: Reference) => resourceOf(vm, reader, name) !== null,
    read: readResource,
    release: nothing,
  },
  "jdk/internal/jimage/NativeImageBuffer": { getNativeMap: () => null },
};
