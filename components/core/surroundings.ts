import type { Context } from '@lit/context';
import type { ServiceDefinition } from '../../src/model/definition.js';

/** A row of a `jolt-repeat`. */
export interface Row extends HTMLElement {
  /** The occurrence that its controls stand for. */
  occurrence: number;
}

/** What an element learns from its ancestors, across shadow roots too. */
export interface Surroundings {
  form?: HTMLElement;
  session?: HTMLElement;
  service?: HTMLElement;
  /** An ancestor's condition hides it, or disables it. */
  hidden?: boolean;
  disabled?: boolean;
  /** Inside a `jolt-repeat` but in no row, an element is only the pattern for the rows. */
  repeat?: {
    /** @internal */
    copiesOf(id: string): Element[];
  };
  row?: Row;
  step?: { reveal(): void; advance(): boolean };
  /** Present on the designer's canvas, where definitions are given and nothing may connect. */
  design?: { definitionOf(name: string): ServiceDefinition | undefined };
}

/** One context for all of them, so that a control makes one request and not three. */
export const surroundings = 'jolt-surroundings' as unknown as Context<unknown, Surroundings>;
