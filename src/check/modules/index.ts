// Modules (JLS 7.7): which module each source file is in, the checks on declarations, and what is visible.

export { checkModuleDeclaration } from "./declaration.ts";
export { resolveModules } from "./resolution.ts";
export {
  isPackageAccessible,
  packagesImportedBy,
  packagesImportedFromBase,
  reportHiddenMember,
  reportHiddenPackage,
} from "./visibility.ts";
