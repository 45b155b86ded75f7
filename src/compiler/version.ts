// The package's version; a test keeps it equal to package.json's.

/** Raise it with any release that changes class files: incremental builds then start afresh. */
export const VERSION: string = "0.2.0";
