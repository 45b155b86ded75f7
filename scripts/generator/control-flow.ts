// Programs that are nothing but control flow: small, dense methods with a token on each line, so that every choice of
// jump, frame, line and handler range shows in the class file. They are valid, but not meant to be run.

import { Generator } from "./context.ts";

/** `exits` holds the `break` and `continue` statements that leave it. */
interface Statement {
  readonly text: string;
  readonly completes: boolean;
  readonly exits: readonly string[];
}

interface Place {
  readonly depth: number;
  /** The `break`, `continue`, `return` and `yield` statements that may stand here; `#` is a condition. */
  readonly jumps: readonly string[];
  /** Never read, so they need not be definitely assigned. */
  readonly variables: readonly string[];
}

const MEMBERS: string = `record P(Object a, int b) {} static int sink; static void f() {} static boolean t(Object o) { return true; }
static class R implements AutoCloseable { public void close() {} }
@java.lang.annotation.Target(java.lang.annotation.ElementType.TYPE_USE) @interface A {}`;
const TESTS: readonly string[] = ["a", "b", "t ( o )", "i < 0", "i >= 1", "o == null", "d <= 1", "true", "false"];
const VALUES: readonly string[] = ["o", "null", '""', "new StringBuilder ( )", "new Error ( )", "new int [ 1 ]"];
/** Over 32 KB of code, which makes every jump of its method wide. */
const PADDING: string = `if (a) t(new long[] {${"1,".repeat(5600)}});`;

export function generateControlFlow(seed: number, methods: number): { className: string; source: string } {
  const writer = new FlowWriter(new Generator(seed, 25));
  const className = `Flow${seed}`;
  const members = Array.from({ length: methods }, (_, index) => writer.method(index, index % 16 === 15));
  return { className, source: `class ${className} {\n${MEMBERS}\n${members.join("\n")}\n}\n` };
}

function plain(text: string): Statement {
  return { text, completes: true, exits: [] };
}

class FlowWriter {
  private names = 0;

  constructor(private readonly random: Generator) {}

  method(index: number, isWide: boolean): string {
    const form = this.random.below(6);
    const isVoid = form < 4;
    const place = { depth: 2 + this.random.below(2), jumps: [isVoid ? "return ;" : "return # ;"], variables: [] };
    const { text, completes } = this.sequence(place, 1);
    const body = `${isWide ? PADDING : ""}\n${(completes && !isVoid ? `${text} return a ;` : text).replaceAll(" ", "\n")}`;
    const header = `${isVoid ? "void" : "boolean"} m${index}(boolean a, boolean b, int i, double d, Object o)`;
    return form === 0 ? `${header} { Runnable r = () -> {${body}\n}; }` : `${header} {${body}\n}`;
  }

  private name(stem: string): string {
    return `${stem}${this.names++}`;
  }

  private condition(place: Place, depth: number = this.random.below(3)): string {
    if (depth === 0) return this.random.pick(TESTS);
    const operand = (): string => this.condition(place, this.random.below(depth));
    return this.random.pick([
      () => `( ${operand()} && ${operand()} )`,
      () => `( ${operand()} || ${operand()} )`,
      () => `( ${operand()} && ${operand()} || ${operand()} && ${operand()} )`,
      () => `! ( ${operand()} )`,
      () => `( ${operand()} ? ${operand()} : ${operand()} )`,
      () => `( ( ${operand()} ) == ( ${operand()} ) )`,
      () => `${this.random.pick(["o", "( ( Object ) this )"])} instanceof ${this.pattern()}`,
      () => (place.variables.length === 0 ? "b" : `( ${this.random.pick(place.variables)} = 1 ) > i`),
      () => this.switchExpression(place, operand, "#"),
    ])();
  }

  private pattern(): string {
    const binding = (): string => `String ${this.name("s")}`;
    return this.random.pick([binding, () => `P ( ${binding()} , _ )`, () => "@A String"])();
  }

  private switchExpression(outer: Place, value: () => string, yielded: string): string {
    const place = { ...outer, depth: outer.depth - 1, jumps: [`yield ${yielded} ;`] };
    const { text, completes } = this.sequence(place, 0);
    const block = `{ ${text} ${completes ? `yield ${value()} ;` : ""} }`;
    return `switch ( i ) { case 1 -> ${block} case 2 -> ${value()} ; default -> ${value()} ; }`;
  }

  private sequence(outer: Place, least: number): Statement {
    let place = outer;
    let result = plain("");
    for (let count = least + this.random.below(3); count > 0 && result.completes; count--) {
      const variable = this.random.below(6) === 0 ? this.name("v") : null;
      const type = this.random.pick(["int", "long"]);
      const next =
        variable === null ? this.statement(place) : plain(`${type} ${variable} ${this.random.pick(["", "= 1"])} ;`);
      if (variable !== null) place = { ...place, variables: [...place.variables, variable] };
      result = {
        text: `${result.text} ${next.text}`,
        completes: next.completes,
        exits: [...result.exits, ...next.exits],
      };
    }
    return result;
  }

  private block(place: Place): Statement {
    const inner = this.sequence(place, 0);
    return { ...inner, text: `{ ${inner.text} }` };
  }

  private body(place: Place): Statement {
    return this.random.below(2) === 0 ? this.block(place) : this.jumpOrCall(place);
  }

  private jumpOrCall(place: Place): Statement {
    const choice = this.random.below(10);
    if (choice < 2) return plain(this.random.pick(["f ( ) ;", "f ( ) ;", ";", "new @A Object ( ) ;"]));
    if (choice < 5) return plain(`${this.random.pick(["sink", ...place.variables])} = 1 ;`);
    const jump = choice === 5 ? "throw null ;" : this.random.pick(place.jumps);
    return {
      text: jump.replace("#", () => this.condition(place, this.random.below(2))),
      completes: false,
      exits: [jump],
    };
  }

  private statement(outer: Place): Statement {
    if (outer.depth <= 0) return this.jumpOrCall(outer);
    const place = { ...outer, depth: outer.depth - 1 };
    return this.random.pick([
      () => this.jumpOrCall(place),
      () => this.block(place),
      () => this.if(place),
      () => this.if(place),
      () => this.loop(place),
      () => this.loop(place),
      () => this.switch(place),
      () => this.try(place),
      () => this.try(place),
      () => this.labelled(place),
      () => this.synchronized(place),
      () => plain(`t ( ${this.value(place)} ) ;`),
    ])();
  }

  private value(place: Place): string {
    const operand = (): string => this.random.pick(VALUES);
    return this.random.pick([
      () => this.condition(place),
      () => `${this.condition(place)} ? ${operand()} : ${this.condition(place)} ? ${operand()} : ${operand()}`,
      () => this.switchExpression(place, operand, operand()),
    ])();
  }

  private if(place: Place): Statement {
    const head = `if ( ${this.condition(place)} )`;
    const first = this.body(place);
    if (this.random.below(2) === 0) return { ...first, text: `${head} ${first.text}`, completes: true };
    const second = this.random.below(4) === 0 ? this.if(place) : this.body(place);
    const text = `${head} ${first.text} else ${second.text}`;
    return { text, completes: first.completes || second.completes, exits: [...first.exits, ...second.exits] };
  }

  private labelled(place: Place): Statement {
    const label = this.name("L");
    const exit = `break ${label} ;`;
    const body = this.block({ ...place, jumps: [...place.jumps, exit, exit] });
    return { ...body, text: `${label} : ${body.text}`, completes: body.completes || body.exits.includes(exit) };
  }

  private synchronized(place: Place): Statement {
    const body = this.block(place);
    return { ...body, text: `synchronized ( o ) ${body.text}` };
  }

  private loop(place: Place): Statement {
    const label = this.name("L");
    const breaks = ["break ;", `break ${label} ;`];
    const continues = ["continue ;", `continue ${label} ;`];
    const body = this.body({ ...place, jumps: [...place.jumps, ...breaks, ...continues] });
    const has = (jumps: readonly string[]): boolean => jumps.some((jump) => body.exits.includes(jump));
    const form = this.random.below(3);
    const written = this.condition(place);
    const isConstant = !/[a-z]/.test(written.replace(/true|false/g, ""));
    const isTested = form !== 0 || body.completes || has(continues);
    // javac takes a loop to complete if its condition holds a switch, even one that is never reached.
    const variable = isTested || !written.includes("switch") ? written : "a";
    const condition = !isConstant ? variable : form === 0 ? this.random.pick(["true", "false"]) : "true";
    const update = this.random.pick(["", "sink ++"]);
    const text = [
      `do ${body.text} while ( ${condition} ) ;`,
      `while ( ${condition} ) ${body.text}`,
      `for ( ${this.random.pick(["", `int ${this.name("v")} = 0`])} ; ${condition} ; ${update} ) ${body.text}`,
    ][form];
    const exits = body.exits.filter((jump) => jump !== breaks[0] && jump !== continues[0]);
    return { text: `${label} : ${text}`, completes: has(breaks) || (isTested && condition !== "true"), exits };
  }

  private switch(outer: Place): Statement {
    const place = { ...outer, jumps: [...outer.jumps, "break ;", "break ;"] };
    const hasPatterns = this.random.below(4) === 0;
    const guard = `String ${this.name("s")} when ${this.random.pick(["a", "a && b", "a || b"])}`;
    const labels = hasPatterns ? [`case ${guard} ->`, "default ->"] : ["case 1 :", "case 2 :", "default :"];
    const isTotal = hasPatterns || this.random.below(2) === 0;
    const bodies = labels
      .slice(0, isTotal ? 3 : 2)
      .map(() => (hasPatterns ? this.block(place) : this.sequence(place, 0)));
    const exits = bodies.flatMap((body) => body.exits);
    const reachesEnd = bodies.slice(hasPatterns ? 0 : -1).some((body) => body.completes);
    return {
      text: `switch ( ${hasPatterns ? "o" : "i"} ) { ${bodies.map((body, i) => `${labels[i]} ${body.text}`).join(" ")} }`,
      completes: !isTotal || reachesEnd || exits.includes("break ;"),
      exits: exits.filter((jump) => jump !== "break ;"),
    };
  }

  private try(place: Place): Statement {
    const resource =
      this.random.below(5) === 0 ? `( R ${this.name("r")} = ${this.random.pick(["null", "new R ( )"])} )` : "";
    const caught = ["Error", "ClassCastException | ArithmeticException"].slice(0, this.random.below(3));
    const [body, ...handlers] = [resource, ...caught].map(() => this.block(place));
    const catches = handlers.map(({ text }, i) => `catch ( ${caught[i]} ${this.name("e")} ) ${text}`);
    const text = `try ${resource} ${body.text} ${catches.join(" ")}`;
    const completes = [body, ...handlers].some((block) => block.completes);
    const exits = [body, ...handlers].flatMap((block) => block.exits);
    if ((resource !== "" || caught.length > 0) && this.random.below(2) === 0) return { text, completes, exits };
    const last = this.block(place);
    return {
      text: `${text} finally ${last.text}`,
      completes: completes && last.completes,
      exits: last.completes ? [...exits, ...last.exits] : last.exits,
    };
  }
}
