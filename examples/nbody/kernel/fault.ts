import { Failure } from "../messages.js";

/** How the kernel's caller names things. */
export interface Terms {
  readonly dt: string;
  readonly softening: string;
  /** The steps that the run had taken before this call. */
  readonly stepsBefore: number;
}

/** The bodies cannot be simulated with this physics. The message has nbody-cli's terms, and `word` takes others. */
export class PhysicsFault extends Failure {
  constructor(readonly word: (terms: Terms) => string) {
    super(word({ dt: "--dt", softening: "--softening", stepsBefore: 0 }));
  }
}
