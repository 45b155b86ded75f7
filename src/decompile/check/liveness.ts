// The variables that a method may still read. What is known of the others would only make the walk go round again.

import type { Step } from "./members.ts";

function slotsOf(first: number, count: number): bigint {
  return ((1n << BigInt(count)) - 1n) << BigInt(first);
}

export function isLive(slots: bigint, slot: number): boolean {
  return ((slots >> BigInt(slot)) & 1n) === 1n;
}

/** For each step: a bit for each slot that is live before it. */
export function liveSlots(steps: readonly Step[]): bigint[] {
  const live = new Array<bigint>(steps.length + 1).fill(0n);
  for (let isChanged = true; isChanged; ) {
    isChanged = false;
    for (let at = steps.length - 1; at >= 0; at--) {
      const { instruction, targets, catches, base } = steps[at];
      let slots = instruction.alwaysJumps ? 0n : live[at + 1];
      for (const target of targets) slots |= live[target];
      if (instruction.kind === "increment") slots |= slotsOf(base + instruction.local, 1);
      else if (instruction.kind === "local") {
        const own = slotsOf(base + instruction.local, instruction.pops + instruction.pushes);
        slots = instruction.isStore ? slots & ~own : slots | own;
      }
      for (const { entry } of catches) slots |= live[entry];
      isChanged ||= slots !== live[at];
      live[at] = slots;
    }
  }
  return live;
}
