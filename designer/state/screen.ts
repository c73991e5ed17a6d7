import { Observable } from './observable.js';

export const views = ['Design', 'Wiring', 'Source', 'Preview'] as const;
export const sideTabs = ['Palette', 'Services', 'Outline'] as const;

/** Which parts of the designer are showing. */
export class Screen extends Observable {
  view: (typeof views)[number] | 'Repository' = 'Design';
  sideTab: (typeof sideTabs)[number] = 'Palette';
  showsProblems = false;

  set(change: Partial<Pick<Screen, 'view' | 'sideTab' | 'showsProblems'>>): void {
    Object.assign(this, change);
    this.changed();
  }
}
