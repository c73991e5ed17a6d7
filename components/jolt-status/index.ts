import { html, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { valuesAt } from '../../src/model/message.js';
import { partnersNear } from '../core/directory.js';
import { textOf } from '../core/events.js';
import { define } from '../core/jolt-element.js';
import { ServiceMember } from '../core/service-member.js';
import { noticeStyles, sharedStyles } from '../core/styles.js';
import type { JoltServiceElement } from '../jolt-service/index.js';

/**
 * Shows that a call is under way, that it succeeded, or why it failed.
 * Without `service` it speaks for the enclosing service, or for all those of the form.
 *
 * @tag jolt-status
 * @title Status
 * @icon info
 * @unbound
 * @category Output
 * @csspart message - The message.
 */
export class JoltStatusElement extends ServiceMember {
  static override styles = [sharedStyles, noticeStyles];

  /**
   * The field of a reply that holds the service's own message.
   * @label Message field
   * @group Data
   * @editor field
   */
  @property() field = 'STATLIN';

  override link(): void {
    if (this.service || this.around.service) return super.link();
    this.join(partnersNear<JoltServiceElement>(this, 'service'));
    this.setMistake(undefined);
  }

  override hear(): void {
    this.requestUpdate();
  }

  #notice(): [tone: string, text: string] | undefined {
    if (this.around.design) return ['', 'Messages from the service appear here.'];
    if (this.services.some(({ busy }) => busy)) return ['', 'Working…'];
    const settled = this.services.filter(({ outcome }) => outcome);
    const latest = settled.sort((a, b) => b.calledAt - a.calledAt)[0];
    if (!latest) return undefined;
    const { output, error } = latest.outcome!;
    const own = textOf(valuesAt(output, this.field ?? '')[0]).trim();
    if (error) return ['failure', own || error.message];
    // The result of a read is there to see, but a write needs confirming.
    return own || !latest.definition?.safe ? ['success', own || 'Done.'] : undefined;
  }

  protected override render(): TemplateResult {
    const [tone, text] = this.#notice() ?? [];
    return html`<div role="status">
        ${text && html`<p class="notice ${tone}" part="message">${text}</p>`}
      </div>
      ${this.renderMistake()}`;
  }
}

define('jolt-status', JoltStatusElement);

declare global {
  interface HTMLElementTagNameMap {
    'jolt-status': JoltStatusElement;
  }
}
