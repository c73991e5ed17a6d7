/** Limits that both ends of a connection hold a message to. */
export const messageLimits = {
  /** The size of a request as JSON. */
  bytes: 16 * 1024 * 1024,
  /** Levels of objects and arrays in that JSON. */
  nesting: 64,
  /** Occurrences of one input field. */
  occurrences: 100_000,
} as const;
