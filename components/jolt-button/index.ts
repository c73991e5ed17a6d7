import { html, nothing, type TemplateResult } from 'lit';
import { linkNow } from '../core/directory.js';
import { ActionPerformedEvent } from '../core/events.js';
import { define } from '../core/jolt-element.js';
import { ServiceMember } from '../core/service-member.js';
import { sharedStyles } from '../core/styles.js';
import { startsWire } from '../core/wires.js';
import { buttonStyles } from './styles.js';

/**
 * Calls its service. A button that starts a wire, and names no service, does only what its wires say.
 *
 * @tag jolt-button
 * @title Button
 * @icon mouse-pointer-click
 * @category Action
 * @text Submit
 * @slot - Its caption.
 * @fires {ActionPerformedEvent} actionPerformed - It was pressed.
 * @csspart button - The button.
 */
export class JoltButtonElement extends ServiceMember {
  static override shadowRootOptions = { mode: 'open', delegatesFocus: true } as const;
  static override styles = [sharedStyles, buttonStyles];

  get #onlyWires(): boolean {
    return !this.service && startsWire(this);
  }

  override link(): void {
    if (!this.#onlyWires) return super.link();
    this.join([]);
    this.setMistake(undefined);
  }

  override hear(): void {
    this.requestUpdate();
  }

  /** Presses it. */
  override click(): void {
    linkNow();
    this.dispatchEvent(new ActionPerformedEvent());
    // The service reports its own failure.
    for (const service of this.services) service.callService().catch(() => undefined);
  }

  #onClick(event: MouseEvent): void {
    // A quick reply can arrive between the two clicks of a double click.
    if (event.detail < 2) this.click();
  }

  protected override render(): TemplateResult {
    const isBusy = this.services.some(({ busy }) => busy);
    return html`<button
        part="button"
        aria-busy=${isBusy ? 'true' : nothing}
        @click=${this.#onClick}
      >
        <slot></slot>
      </button>
      ${this.renderMistake()}`;
  }
}

define('jolt-button', JoltButtonElement);

declare global {
  interface HTMLElementTagNameMap {
    'jolt-button': JoltButtonElement;
  }
}
