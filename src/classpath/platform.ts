// Chooses where the platform's classes come from: a JDK's runtime image, its ct.sym, or the embedded pack.

import { type Host, joinPath } from "./host.ts";
import type { PlatformOptions } from "./options.ts";
import { openCtSym } from "./platform/ct-sym.ts";
import { ImagePlatform } from "./platform/image.ts";
import { NEWEST_PACK_RELEASE, PackPlatform } from "./platform/pack.ts";
import { NO_PLATFORM, type Platform } from "./platform/system.ts";

export type { Platform };

/** The result holds no symbols, so it can serve many compilations. Throws `InputError`. */
export function openPlatform(host: Host, options: PlatformOptions): Platform {
  const files = ["lib/modules", "lib/ct.sym"].flatMap((name: string): string | [] =>
    options.jdk === null ? [] : joinPath(options.jdk.home, name),
  );
  const open = (): Platform => choosePlatform(host, options);
  return host.keep?.(JSON.stringify(options), files, open) ?? open();
}

function choosePlatform(host: Host, options: PlatformOptions): Platform {
  const { jdk, release } = options;
  if (options.noSystem) return NO_PLATFORM;
  if (jdk === null) return new PackPlatform(host, release);
  if (jdk.version <= 8) return new PackPlatform(host, release ?? 8);
  const image = joinPath(jdk.home, "lib/modules");
  if (release === null) return new ImagePlatform(host, image);
  // The pack is that JDK's ct.sym under a far smaller index.
  if (jdk.version === NEWEST_PACK_RELEASE) return new PackPlatform(host, release);
  // A release's API is fixed, so the pack can stand in where the JDK's ct.sym lacks it or has an older layout.
  return openCtSym(host, joinPath(jdk.home, "lib/ct.sym"), release) ?? new PackPlatform(host, release);
}
