import type { JavaClass } from "../classes/java-class.ts";
import type { Vm } from "../vm.ts";
export class Dispatch {
  constructor(readonly vm: Vm) {}
  addReceiver(_type: JavaClass, _prototype: object): void {}
}
