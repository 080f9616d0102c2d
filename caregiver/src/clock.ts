/** The logic reads time only here and owns no timer, so tests can run it in virtual time. */
export interface Clock {
  /** Seconds that never jump; only differences mean anything. */
  seconds(): number;
  unixSeconds(): number;
}
