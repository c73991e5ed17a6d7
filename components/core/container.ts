import { property } from 'lit/decorators.js';
import { Placed } from './placed.js';
import type { Surroundings } from './surroundings.js';

/** An element whose conditions also hide or disable all that is inside it. */
export class Container extends Placed {
  /**
   * Its heading.
   * @group Content
   */
  @property() label?: string;

  #provided?: string;

  protected override provide(): Surroundings {
    return { hidden: this.isHidden, disabled: this.isDisabled };
  }

  protected override recompute(): void {
    super.recompute();
    const state = `${this.isHidden} ${this.isDisabled}`;
    if (state === (this.#provided ?? 'false false')) return;
    this.#provided = state;
    this.settleIn();
  }
}
