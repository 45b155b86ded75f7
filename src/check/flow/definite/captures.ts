// Variables that must be final or effectively final: those that a lambda, class or guard uses from outside, and
// resources (JLS 6.5.6.1, 14.20.3). Uses are kept until every assignment has been seen.

import { fragment } from "../../../diagnostics/diagnostic.ts";
import type { Log } from "../../../diagnostics/log.ts";
import { Flag } from "../../../model/flags.ts";
import type { VariableSymbol } from "../../../model/symbols.ts";
import type { Expression } from "../../../syntax/tree.ts";

export type Captor = "lambda" | "inner.cls" | "guard";

interface Use {
  readonly at: Expression;
  readonly variable: VariableSymbol;
  readonly by: Captor | "resource" | "guard.assignment";
}

export class Captures {
  private readonly uses: Use[] = [];
  private readonly reassignments: Map<VariableSymbol, Expression> = new Map();

  constructor(private readonly log: Log) {}

  add(at: Expression, variable: VariableSymbol, by: Use["by"]): void {
    if ((variable.flags & Flag.Final) === 0 || by === "guard.assignment") this.uses.push({ at, variable, by });
  }

  reassigned(at: Expression, variable: VariableSymbol): void {
    if ((variable.flags & Flag.EffectivelyFinal) === 0) return;
    variable.flags &= ~Flag.EffectivelyFinal;
    this.reassignments.set(variable, at);
  }

  report(): void {
    for (const { at, variable, by } of this.uses.sort((a: Use, b: Use): number => a.at.pos - b.at.pos)) {
      if (by === "guard.assignment") {
        this.log.error(at, "cannot.assign.not.declared.guard", variable);
      } else if ((variable.flags & Flag.EffectivelyFinal) === 0) {
        const error =
          by === "resource"
            ? this.log.error(at, "try.with.resources.expr.effectively.final.var", variable)
            : this.log.error(at, "cant.ref.non.effectively.final.var", variable, fragment(by));
        const assignment = this.reassignments.get(variable);
        if (assignment === undefined || assignment === at) continue;
        error.withRelated(assignment, fragment("changed.here")).withHelp(fragment("help.copy.variable", variable));
      }
    }
  }
}
