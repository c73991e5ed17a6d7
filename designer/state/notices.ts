import { Observable } from './observable.js';

/** Tells the person what happened: errors in a banner, the rest to screen readers only. */
export class Notices extends Observable {
  error = '';
  announcement = '';

  showError(message: string): void {
    this.error = message;
    this.changed();
  }

  announce(message: string): void {
    this.announcement = message;
    this.changed();
  }
}
