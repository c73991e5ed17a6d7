import { property } from 'lit/decorators.js';
import type { JoltServiceElement } from '../jolt-service/index.js';
import { findPartners } from './directory.js';
import { JoltElement } from './jolt-element.js';

/** An element that belongs to services, and hears their events. */
export class ServiceMember extends JoltElement {
  /**
   * The ids of its services, with spaces between. Without it: the enclosing service, or the
   * only one in the form.
   * @group Data
   * @refers jolt-service
   */
  @property() service = '';

  /**
   * Its width, in twelfths of the form.
   * @label Width
   * @group Layout
   * @editor span
   */
  @property({ type: Number, reflect: true }) span?: number;

  /** @internal */
  services: JoltServiceElement[] = [];

  override link(): void {
    const { found, mistake } = findPartners<JoltServiceElement>(
      this,
      'service',
      this.service ?? '',
    );
    this.join(found);
    this.setMistake(this.findMistake(mistake));
  }

  protected join(services: JoltServiceElement[]): void {
    const left = this.services.filter((service) => !services.includes(service));
    for (const service of left) service.removeMember(this);
    for (const service of services) service.addMember(this);
    this.services = services;
    this.requestUpdate();
  }

  protected findMistake(partnerMistake: string | undefined): string | undefined {
    return partnerMistake;
  }

  /** @internal Gets each `serviceReturned`, `serviceFailed` and `propertyChange` of its services. */
  hear?(event: Event, service: JoltServiceElement): void;
}
