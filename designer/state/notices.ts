import { Observable } from './observable.js';

export interface Banner {
  text: string;
  isError: boolean;
  action?: [label: string, run: () => void];
}

/** Tells the person what happened: in a banner, or to screen readers only. */
export class Notices extends Observable {
  banner?: Banner;
  announcement = '';

  show(text: string, action?: Banner['action']): void {
    this.#setBanner({ text, isError: false, action });
  }

  showError(text: string): void {
    this.#setBanner({ text, isError: true });
  }

  dismiss(): void {
    this.#setBanner(undefined);
  }

  announce(message: string): void {
    this.announcement = message;
    this.changed();
  }

  #setBanner(banner: Banner | undefined): void {
    this.banner = banner;
    this.changed();
  }
}
