import { property } from 'lit/decorators.js';
import { findPartners, type Partners } from './directory.js';
import { Placed } from './placed.js';
import type { Source } from './source.js';

/** An element that belongs to services, and hears their events. */
export class ServiceMember extends Placed {
  /**
   * The ids of its services, with spaces between. Without it: the enclosing service, or the
   * only one in the form.
   * @group Data
   * @refers jolt-service jolt-user-event
   */
  @property() service = '';

  /** @internal */
  sources: Source[] = [];

  protected findSources(): Partners<Source> {
    return findPartners<Source>(this, 'service', this.service ?? '');
  }

  override link(): string | undefined {
    const { found, mistake } = this.isPattern
      ? ({ found: [] } as Partners<Source>)
      : this.findSources();
    for (const source of [...this.sources, ...found]) {
      source.members[found.includes(source) ? 'add' : 'delete'](this);
      source.requestUpdate();
    }
    this.sources = found;
    return super.link() ?? mistake;
  }

  /** @internal Gets each `serviceReturned`, `serviceFailed` and `propertyChange` of its sources. */
  hear?(event: Event, source: Source): void;

  /** @internal Drops what a source's reply put in it. */
  forget?(source: Source): void;

  /** @internal Returns to the state in which the markup left it. */
  reset?(): void;

  /** @internal Called before its services read their controls. */
  prepare?(): Promise<unknown> | undefined;
}
