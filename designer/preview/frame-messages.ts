/** What a running form and the designer say to each other. A socket is named by its number. */
export type FromFrame =
  | { kind: 'open'; socket: number; url: string }
  | { kind: 'send'; socket: number; data: string }
  | { kind: 'close'; socket: number }
  | { kind: 'event' | 'state'; title: string; detail?: string }
  | { kind: 'fetch'; title: string; detail: string; milliseconds: number; isFailure: boolean };

export type ToFrame =
  | { kind: 'opened'; socket: number }
  | { kind: 'message'; socket: number; data: string }
  | { kind: 'closed'; socket: number; code: number; reason: string };
