import { property } from 'lit/decorators.js';
import { messageOf } from '../../src/model/errors.js';
import { isTrue, type Operand } from '../../src/model/expression.js';
import { idsIn, parseExpression } from '../../src/model/expression-syntax.js';
import { evaluateFor } from './expressions.js';
import { JoltElement } from './jolt-element.js';
import { watch } from './watchers.js';

/** The ids that an expression reads; none if it is absent or malformed. */
export function idsRead(source: string | undefined): string[] {
  try {
    return source ? idsIn(parseExpression(source)) : [];
  } catch {
    return [];
  }
}

/** An element with a place on the grid, which conditions can hide or disable. */
export class Placed extends JoltElement {
  /**
   * Its width, in twelfths of the form.
   * @label Width
   * @group Layout
   * @editor span
   */
  @property({ type: Number, reflect: true }) span?: number;

  /**
   * It shows only while this holds. A control that is hidden by it sends nothing.
   * @label Show when
   * @group Rules
   * @editor condition
   */
  @property({ attribute: 'visible-if' }) visibleIf?: string;

  /**
   * It cannot be used while this holds.
   * @label Disable when
   * @group Rules
   * @editor condition
   */
  @property({ attribute: 'disabled-if' }) disabledIf?: string;

  /**
   * It cannot be used.
   * @group Rules
   */
  @property({ type: Boolean, reflect: true }) disabled = false;

  #isHidden = false;
  #isDisabled = false;
  #expressionMistake?: string;
  #stopWatching?: () => void;

  /** @internal Hidden by its own condition or by an ancestor's. */
  get isHidden(): boolean {
    return this.#isHidden || !!this.around.hidden;
  }

  /** @internal */
  get isDisabled(): boolean {
    return this.disabled || this.#isDisabled || !!this.around.disabled;
  }

  /** True for the markup inside a `jolt-repeat` from which its rows are copied. */
  protected get isPattern(): boolean {
    const { repeat, row, design } = this.around;
    return !!repeat && !row && !design;
  }

  /** The texts of all its expressions. */
  protected get expressions(): (string | undefined)[] {
    return [this.visibleIf, this.disabledIf];
  }

  override link(): string | undefined {
    this.#stopWatching?.();
    this.#stopWatching = this.#expressionMistake = undefined;
    if (!this.isConnected || this.isPattern) return undefined;
    const ids = this.expressions.flatMap(idsRead);
    if (ids.length > 0) {
      this.#stopWatching = watch(ids, () => {
        const earlier = this.#expressionMistake;
        this.#expressionMistake = undefined;
        this.recompute();
        // An element that it reads may just have arrived, or left.
        this.requestUpdate(earlier === this.#expressionMistake ? undefined : 'mistake');
      });
    }
    this.recompute();
    return this.#expressionMistake;
  }

  /** Undefined without an expression, with a faulty one, and on the designer's canvas. */
  protected evaluate(source: string | undefined): Operand | undefined {
    try {
      return source && !this.around.design ? evaluateFor(this, source) : undefined;
    } catch (error) {
      this.#expressionMistake = messageOf(error);
      return undefined;
    }
  }

  protected holds(source: string | undefined, otherwise = false): boolean {
    const value = this.evaluate(source);
    return value === undefined ? otherwise : isTrue(value);
  }

  /** Called when something that its expressions read has changed. */
  protected recompute(): void {
    const isHidden = !this.holds(this.visibleIf, true);
    if (isHidden !== this.#isHidden) this.hidden = this.#isHidden = isHidden;
    this.#isDisabled = this.holds(this.disabledIf);
  }
}
