// Modules (JLS 7.7): which module each source file is in, and what is visible.

export { resolveModules } from "./resolution.ts";
export { finderOf } from "./support.ts";
export {
  isPackageAccessible,
  packagesImportedBy,
  packagesImportedFromBase,
  reportHiddenMember,
  reportHiddenPackage,
} from "./visibility.ts";
