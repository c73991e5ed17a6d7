import { css, type nothing, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { didYouMean, quote } from '../../src/model/wording.js';
import { type Action, type Actions, currentTrail, withTrail } from '../core/actions.js';
import { findById, linkSoon, unknownId } from '../core/directory.js';
import { define, JoltElement } from '../core/jolt-element.js';
import { sharedStyles } from '../core/styles.js';
import { wires } from '../core/wires.js';

function actionsOf(target: Element): Actions<Element> {
  return (target.constructor as { actions?: Actions<Element> }).actions ?? {};
}

/**
 * When one element fires an event, makes another carry out an action.
 *
 * @tag jolt-wire
 * @title Wire
 * @icon cable
 * @category Behind the form
 * @invisible
 */
export class JoltWireElement extends JoltElement {
  static override styles = [
    sharedStyles,
    css`
      :host {
        display: contents;
      }
    `,
  ];

  /**
   * The id of the element that fires the event.
   * @group When
   * @refers *
   */
  @property() from = '';

  /**
   * The event; any DOM event will do.
   * @label Event
   * @group When
   * @editor event
   */
  @property() on = '';

  /**
   * The id of the element that acts.
   * @group Then
   * @refers *
   */
  @property() to = '';

  /**
   * One of the actions that the target declares.
   * @label Action
   * @group Then
   * @editor action
   */
  @property() do = '';

  /**
   * For an action that carries a value: the field that gets it.
   * @group Then
   */
  @property() field = '';

  #listening?: AbortController;
  #source: Element | null = null;

  override link(): void {
    this.#listening?.abort();
    wires[this.isConnected ? 'add' : 'delete'](this);
    const source = this.isConnected ? findById(this, this.from ?? '') : null;
    // A button behaves differently once it starts a wire.
    for (const end of source === this.#source ? [] : [source, this.#source]) {
      if (end instanceof JoltElement) linkSoon(end);
    }
    this.#source = source;
    if (!this.isConnected || this.around.design) return;
    // Listening at the root finds a source that arrives later. Bubbling lets it finish first.
    const { signal } = (this.#listening = new AbortController());
    for (const capture of [true, false]) {
      const listener = (event: Event): void => {
        if (event.bubbles !== capture) this.#fire(event);
      };
      this.getRootNode().addEventListener(this.on, listener, { capture, signal });
    }
    this.#findAction();
  }

  #findAction(): [Element, Action<Element>] | undefined {
    const missing = (['from', 'on', 'to', 'do'] as const).find((name) => !this[name]);
    if (missing) return void this.setMistake(`This wire has no "${missing}".`);
    const unknown = [this.from, this.to].find((id) => !findById(this, id));
    if (unknown) {
      const others = (this.getRootNode() as ParentNode).querySelectorAll('[id]');
      return void this.setMistake(unknownId('element', unknown, others));
    }
    const target = findById(this, this.to)!;
    const actions = actionsOf(target);
    if (!Object.hasOwn(actions, this.do)) {
      const hint = didYouMean(this.do, Object.keys(actions));
      return void this.setMistake(`${this.to} has no action ${quote(this.do)}.${hint}`);
    }
    this.setMistake(undefined);
    return [target, actions[this.do]!];
  }

  #fire(event: Event): void {
    const source = findById(this, this.from ?? '');
    const origin = event.target as Element;
    // What bubbles out of a service nested in the source is that service's event, not the source's.
    const isOwn = source === origin || source?.localName !== origin.localName;
    if (!source?.contains(origin) || !isOwn) return;
    const trail = currentTrail() as JoltWireElement[];
    if (trail.includes(this)) {
      const loop = trail.slice(trail.indexOf(this)).map(({ from }) => from);
      return this.setMistake(`A loop of wires was stopped: ${[...loop, this.from].join(' → ')}.`);
    }
    const [target, action] = this.#findAction() ?? [];
    withTrail([...trail, this], () => {
      // The target reports its own failure.
      Promise.resolve(action?.(target!, event, this.field)).catch(() => undefined);
    });
  }

  protected override render(): TemplateResult | typeof nothing {
    return this.renderMistake();
  }
}

define('jolt-wire', JoltWireElement);

declare global {
  interface HTMLElementTagNameMap {
    'jolt-wire': JoltWireElement;
  }
}
