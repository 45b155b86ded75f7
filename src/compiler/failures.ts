// What can go wrong inside the compiler, as opposed to in the user's program.

/** A bug in cortado, with the place in the source that met it: exit status 4. */
export class InternalFailure extends Error {
  constructor(
    readonly place: string,
    override readonly cause: unknown,
  ) {
    super(`${place}: internal failure: ${cause instanceof Error ? cause.message : String(cause)}`);
    this.name = "InternalFailure";
  }
}

/** The machine refused something, such as memory or a write: exit status 3. */
export class SystemFailure extends Error {}
