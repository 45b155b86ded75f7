import type { JavaClass } from "../classes/java-class.ts";
import type { Method } from "../classes/members.ts";
import type { Task } from "../execution/tasks.ts";
export interface AotCache {
  isKnownToBeValid(bytes: Uint8Array): boolean;
  confirmsVerification(type: JavaClass): Task<boolean>;
  noteVerified(type: JavaClass, consulted: Set<JavaClass>): void;
  notePrepared(method: Method): void;
}
