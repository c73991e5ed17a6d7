import { css, html, type TemplateResult } from 'lit';
import { define, JoltElement } from '../core/jolt-element.js';
import { buttonStyles, gridStyles, sharedStyles } from '../core/styles.js';
import type { Row, Surroundings } from '../core/surroundings.js';

/** What a row asks of the `jolt-repeat` that made it. */
export interface RowOwner {
  readonly rowElements: RepeatRow[];
  readonly canRemove: boolean;
  readonly isDisabled: boolean;
  removeRow(index: number): void;
  moveRow(from: number, to: number): void;
}

/** One row of a `jolt-repeat`: a copy of its markup, and the buttons that move and remove it. */
export class RepeatRow extends JoltElement implements Row {
  static override styles = [
    sharedStyles,
    gridStyles,
    buttonStyles,
    css`
      :host {
        display: flex;
        gap: 0.6em;
        align-items: start;
        border-bottom: 1px solid var(--_faint);
      }
      slot {
        flex: 1;
      }
      .buttons {
        gap: 0.2em;
        margin-top: 1.7em;
      }
      button {
        width: 2em;
        padding: 0;
        border-color: transparent;
        background: none;
        color: inherit;
      }
      @media print {
        .buttons {
          display: none;
        }
      }
    `,
  ];

  occurrence = 0;
  owner?: RowOwner;

  protected override provide(): Surroundings {
    return { row: this };
  }

  /** After a move, the focus stays on a button of this row that can still be pressed. */
  async focusButton(step: number): Promise<void> {
    await this.updateComplete;
    const [up, down] = this.renderRoot.querySelectorAll('button');
    (step < 0 ? [up, down] : [down, up]).find((button) => !button!.disabled)?.focus();
  }

  protected override render(): TemplateResult | undefined {
    const { owner } = this;
    if (!owner) return undefined;
    const index = owner.rowElements.indexOf(this);
    const button = (
      text: string,
      sign: string,
      isPossible: boolean,
      act: () => void,
    ): TemplateResult =>
      html`<button
        aria-label=${this.say(text, index + 1)}
        title=${this.say(text, index + 1)}
        ?disabled=${!isPossible || owner.isDisabled}
        @click=${act}
      >
        ${sign}
      </button>`;
    return html`<slot></slot>
      <div class="buttons">
        ${button('moveUp', '↑', index > 0, () => owner.moveRow(index, index - 1))}
        ${button('moveDown', '↓', index < owner.rowElements.length - 1, () => owner.moveRow(index, index + 1))}
        ${button('remove', '✕', owner.canRemove, () => owner.removeRow(index))}
      </div>`;
  }
}

define('jolt-repeat-row', RepeatRow);
