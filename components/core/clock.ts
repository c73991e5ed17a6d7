let ticks = 0;

/** Orders edits and calls exactly, which timestamps are too coarse to do. */
export const tick = (): number => ++ticks;

/** The tick at which a person last edited any control. */
export const latest = { edit: 0 };
