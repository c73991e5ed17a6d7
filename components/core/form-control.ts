import { property } from 'lit/decorators.js';
import type { Scalar } from '../../src/model/scalar.js';
import { Control } from './control.js';

/** A control as a native form sees it: its data, its validity, its labels and its fieldset. */
export abstract class FormControl extends Control {
  static formAssociated = true;
  static override shadowRootOptions = { mode: 'open', delegatesFocus: true } as const;

  /**
   * Its name in a native form. Without it: its field.
   * @group Native form
   */
  @property({ reflect: true }) name?: string;

  readonly #internals = this.attachInternals();
  #isFormDisabled = false;
  #message = '';

  get form(): HTMLFormElement | null {
    return this.#internals.form;
  }

  get labels(): NodeList {
    return this.#internals.labels;
  }

  get validity(): ValidityState {
    return this.#internals.validity;
  }

  get validationMessage(): string {
    return this.#internals.validationMessage;
  }

  checkValidity(): boolean {
    return this.#internals.checkValidity();
  }

  reportValidity(): boolean {
    return this.#internals.reportValidity();
  }

  /** @internal */
  formResetCallback(): void {
    this.reset();
  }

  /** @internal */
  formAssociatedCallback(): void {
    this.requestUpdate('form');
  }

  /** @internal It is kept apart from `disabled`, so that a fieldset restores each control's own. */
  formDisabledCallback(isDisabled: boolean): void {
    this.#isFormDisabled = isDisabled;
    this.requestUpdate('form');
  }

  override get isDisabled(): boolean {
    return super.isDisabled || this.#isFormDisabled;
  }

  /** A label outside the shadow root cannot name the input inside it. */
  protected get outerLabel(): string | undefined {
    if (this.label) return undefined;
    // Each `labels` is a live list that every later change of the page must visit.
    const hasNone = (this.getRootNode() as Document).getElementsByTagName?.('label').length === 0;
    const texts = Array.from(hasNone ? [] : this.labels, (label) => label.textContent);
    return this.ariaLabel ?? (texts.join(' ').trim() || undefined);
  }

  /** Tells the form at once, and not at the next render: a submit may come first. */
  protected publish(values: (Scalar | File)[], message: string, isMissing: boolean): void {
    const name = this.name ?? this.field;
    if (this.form) {
      const data = new FormData();
      for (const value of name ? values : []) data.append(name, value as string);
      this.#internals.setFormValue(data);
    }
    const anchor = this.shadowRoot?.querySelector<HTMLElement>('#control') ?? undefined;
    if (message || this.#message) {
      this.#internals.setValidity(
        { [isMissing ? 'valueMissing' : 'customError']: !!message },
        message,
        anchor,
      );
    }
    this.#message = message;
  }
}
