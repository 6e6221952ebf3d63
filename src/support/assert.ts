/** The tests switch checks on by setting this global. They can cost more than the work that they check. */
export const CHECKING: boolean = "FIREBREAK_CHECKS" in globalThis;

/** States an invariant. Write `if (CHECKING) assert(...)`, so that the condition costs nothing otherwise. */
export function assert(holds: boolean, invariant: string): void {
  if (!holds) throw new Error(`An invariant fails: ${invariant}.`);
}
