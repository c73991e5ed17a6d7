/** Who is asking. */
export interface Caller {
  /** True for a page whose origin is not admitted. It may use `anyOrigin` packages only. */
  readonly foreign: boolean;
}
