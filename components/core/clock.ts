let ticks = 0;

/** Orders edits and calls exactly, which timestamps are too coarse to do. */
export const tick = (): number => ++ticks;
