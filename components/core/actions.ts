/** What a wire does when it fires: `event` is the one that set it off. */
export type Action<Target> = (target: Target, event: Event, field: string) => unknown;

/** The `actions` that an element's class declares. Nothing else can be reached by a wire. */
export type Actions<Target> = Record<string, Action<Target>>;

/** The wires that led to what is happening now, in order. */
export type Trail = readonly Element[];

let trail: Trail = [];

export const currentTrail = (): Trail => trail;

/** Carries a trail over a call's wait, so that a loop of wires can be seen and stopped. */
export function withTrail(next: Trail, job: () => void): void {
  const previous = trail;
  trail = next;
  try {
    job();
  } finally {
    trail = previous;
  }
}
