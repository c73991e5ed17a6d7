import { LitElement } from 'lit';
import { property } from 'lit/decorators.js';
import { define } from '../core/jolt-element.js';

/**
 * A column of a `jolt-table`.
 *
 * @tag jolt-column
 * @title Column
 * @icon columns-3
 * @parent jolt-table
 */
export class JoltColumnElement extends LitElement {
  /**
   * A repeating output, or a member of the table's group.
   * @group Data
   * @editor field
   */
  @property() field = '';

  /**
   * Its heading. Without it: the parameter's label, or its name made readable.
   * @group Content
   */
  @property() label?: string;

  /**
   * How to write its values in the form's language.
   * @group Content
   */
  @property() format?: 'text' | 'number' | 'money' | 'date' | 'time' | 'datetime';

  /**
   * For money: the currency's code, such as `EUR`.
   * @group Content
   */
  @property() currency?: string;

  protected override updated(): void {
    (this.parentElement as Partial<LitElement> | null)?.requestUpdate?.('columns');
  }
}

define('jolt-column', JoltColumnElement);

declare global {
  interface HTMLElementTagNameMap {
    'jolt-column': JoltColumnElement;
  }
}
