import { createContext } from '@lit/context';
import type { ServiceDefinition } from '../../src/model/definition.js';

/** What an element learns from its ancestors, across shadow roots too. */
export interface Surroundings {
  form?: HTMLElement;
  session?: HTMLElement;
  service?: HTMLElement;
  /** Present on the designer's canvas, where definitions are given and nothing may connect. */
  design?: { definitionOf(name: string): ServiceDefinition | undefined };
}

/** One context for all of them, so that a control makes one request and not three. */
export const surroundings = createContext<Surroundings>('jolt-surroundings');
