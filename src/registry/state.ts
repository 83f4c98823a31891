import type { EarlyExit, UsageError } from "../api/errors.js";
import type { Declared, Epoch } from "../declare/declared.js";
import type { Session } from "./session.js";

/** Why the program cannot go on. */
export type Stop = UsageError | EarlyExit;

/** A session, where it can be swapped for another. */
interface Slot {
  session: Session;
}

/** The session of a call of `runCli`. */
export interface LentSlot extends Slot {
  /** Whether the code that is running now is the call's. */
  isInside(): boolean;
  /** `State.outsideChanges` when `runCli` was called. */
  readonly changesBefore: number;
}

/** All that one registry holds. The functions on it are in this folder and in `run/`. */
export class State {
  readonly own: Slot;
  lent?: LentSlot;
  /** How often code outside any call of `runCli` has set its own inputs. */
  outsideChanges = 0;
  /** The errors that were thrown instead of reported. `run()` reports one that reaches it. */
  unreported?: WeakSet<Stop>;
  /** What has stopped a lazy command's module, and when. Node throws the same again at each import. */
  loadErrors?: WeakMap<object, Epoch>;
  /** The next call of `reload()` waits for it. */
  lastReload?: Promise<unknown>;

  constructor(
    readonly declared: Declared,
    session: Session,
  ) {
    this.own = { session };
  }

  /**
   * The session to read. Code outside a call of `runCli` sees the call's too, until it sets inputs of its own, since it may
   * be working for the call, as a server does that the test has started.
   */
  get session(): Session {
    const { lent } = this;
    return (lent?.changesBefore === this.outsideChanges ? lent : this.callersSlot()).session;
  }

  callersSlot(): Slot {
    return this.lent?.isInside() ? this.lent : this.own;
  }

  /** For `reset`, `override` and `setArgv`, which never reach another test's call. */
  slotToChange(): Slot {
    const slot = this.callersSlot();
    if (slot === this.own) this.outsideChanges++;
    return slot;
  }
}
