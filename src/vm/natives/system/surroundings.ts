// The world beyond files: the time zone, the one process and the one host that a program can see, and a plain exception
// for each thing that the machine lacks.

import { failure } from "../../execution/failures.ts";
import { construct, type Task } from "../../execution/tasks.ts";
import { newArray, newReferenceArray } from "../../heap/arrays.ts";
import { newString, newStringOrNull, textOf } from "../../heap/strings.ts";
import type { IntArray, JavaObject } from "../../heap/values.ts";
import type { Vm } from "../../vm.ts";
import { descriptorsOf, succeeds } from "../io/support.ts";
import { type Native, type NativeTable, nothing } from "../native.ts";

/** The libraries that the JDK's classes load. What the machine has of them is built in. */
const BUILT_IN: RegExp = /^lib(awt|extnet|jaas|java|jimage|management|management_ext|net|nio|prefs|rmi|zip)\.so$/;
const LOOPBACK: number = 0x7f000001;

function lack(what: string): string {
  return `cortado's virtual machine has no ${what}`;
}

function lacks(exception: string, what: string): Native {
  return (): never => {
    throw failure(exception, lack(what));
  };
}

const NO_SOCKETS: Native = lacks("java/net/SocketException", "sockets");

export function processId(vm: Vm): number {
  return vm.host.user.processId ?? 1;
}

function* lookUpHost(vm: Vm, _resolver: JavaObject, name: JavaObject): Task<JavaObject> {
  if (textOf(name).toLowerCase() !== "localhost") {
    throw failure("java/net/UnknownHostException", `${textOf(name)}: ${lack("network")}`);
  }
  const address = yield* construct(vm, "java/net/Inet4Address", "(Ljava/lang/String;I)V", name, LOOPBACK);
  return newReferenceArray(vm, vm.classes.boot("java/net/InetAddress"), [address]);
}

function loadLibrary(_vm: Vm, _library: JavaObject, name: JavaObject, isBuiltIn: number): boolean {
  if (!isBuiltIn) throw failure("UnsatisfiedLinkError", `${textOf(name)}: ${lack("JNI")}`);
  return true;
}

/** A handle and an error number. As for channels, the lock holds only within the program. */
function lockPreferences(vm: Vm): JavaObject {
  const result = newArray<IntArray>(vm, vm.classes.arrayOf(vm.classes.primitive("I")), 2);
  result[0] = 1;
  return result;
}

/** The constants that `sun.nio.ch.Net` reads as it is initialized. */
const NETWORK_FACTS: readonly string[] = [
  "isIPv6Available0",
  "isReusePortAvailable0",
  "isExclusiveBindAvailable",
  "shouldShutdownWriteBeforeClose0",
  ...["in", "out", "err", "hup", "nval", "conn"].map((event: string): string => `poll${event}Value`),
];

export const SURROUNDING_NATIVES: NativeTable = {
  "java/util/TimeZone": {
    getSystemTimeZoneID: (vm: Vm) => newString(vm, vm.host.user.timeZone),
    getSystemGMTOffsetID: () => null,
  },
  "java/lang/ProcessHandleImpl": {
    getCurrentPid0: processId,
    // The time at which a process started, 0 if that is unknown, and -1 if there is none.
    isAlive0: (vm: Vm, id: bigint) => (Number(id) === processId(vm) ? 0 : -1),
    parent0: () => -1,
    getProcessPids0: () => 0,
    destroy0: () => false,
  },
  "java/lang/ProcessHandleImpl$Info": { info0: nothing },
  "java/lang/ProcessImpl": { init: nothing, forkAndExec: lacks("java/io/IOException", "processes") },

  "java/net/InetAddress": { init: nothing, isIPv4Available: () => true, isIPv6Supported: () => false },
  "java/net/Inet4Address": { init: nothing },
  "java/net/Inet6Address": { init: nothing },
  "java/net/Inet4AddressImpl": {
    getLocalHostName: (vm: Vm) => newString(vm, "localhost"),
    "lookupAllHostAddr(Ljava/lang/String;)[Ljava/net/InetAddress;": lookUpHost,
    getHostByAddr: lacks("java/net/UnknownHostException", "network"),
    isReachable0: () => false,
  },
  "java/net/NetworkInterface": {
    init: nothing,
    getAll: lacks("java/net/SocketException", "network"),
    getByName0: () => null,
    getByIndex0: () => null,
    getByInetAddress0: () => null,
    boundInetAddress0: () => false,
  },
  "sun/net/spi/DefaultProxySelector": { init: () => false },
  "sun/nio/ch/Net": {
    ...Object.fromEntries(NETWORK_FACTS.map((name: string): [string, Native] => [name, () => 0])),
    socket0: NO_SOCKETS,
  },
  "jdk/net/LinuxSocketOptions": {
    keepAliveOptionsSupported0: () => false,
    quickAckSupported0: () => false,
    incomingNapiIdSupported0: () => false,
  },
  "sun/nio/ch/SelectorProviderImpl": {
    openDatagramChannel: NO_SOCKETS,
    openUninterruptibleDatagramChannel: NO_SOCKETS,
    openServerSocketChannel: NO_SOCKETS,
    openSocketChannel: NO_SOCKETS,
    openPipe: lacks("java/io/IOException", "pipes"),
  },
  "sun/nio/ch/EPollSelectorProvider": { openSelector: NO_SOCKETS, inheritedChannel: () => null },
  "sun/nio/ch/EPoll": { eventSize: () => 0, eventsOffset: () => 0, dataOffset: () => 0, create: NO_SOCKETS },
  "sun/nio/fs/LinuxFileSystem": { newWatchService: lacks("UnsupportedOperationException", "watch service") },

  "jdk/internal/loader/NativeLibraries": {
    findBuiltinLib: (vm: Vm, file: JavaObject) =>
      newStringOrNull(vm, BUILT_IN.exec(textOf(file).replace(/.*\//, ""))?.[1]),
    load: loadLibrary,
    unload: nothing,
  },
  "jdk/internal/loader/NativeLibrary": { findEntry0: () => 0 },
  "jdk/internal/loader/RawNativeLibraries": { load0: lacks("UnsupportedOperationException", "foreign functions") },
  "java/lang/foreign/Linker": { nativeLinker: lacks("UnsupportedOperationException", "foreign functions") },
  "sun/awt/PlatformGraphicsInfo": {
    getDefaultHeadlessProperty: () => true,
    getDefaultHeadlessMessage: (vm: Vm) => newString(vm, lack("windows")),
    createGE: lacks("java/awt/HeadlessException", "windows"),
    createToolkit: lacks("java/awt/HeadlessException", "windows"),
  },
  "java/util/prefs/FileSystemPreferences": {
    chmod: (vm: Vm, name: JavaObject, mode: number) =>
      succeeds(() => vm.host.files.setMode(descriptorsOf(vm).absolute(textOf(name)), mode)) ? 0 : -1,
    lockFile0: lockPreferences,
    unlockFile0: () => 0,
  },
};
