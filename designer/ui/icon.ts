import { guard } from 'lit/directives/guard.js';
import { Box, createElement, type IconNode } from 'lucide';

export function icon(shapes: IconNode = Box): ReturnType<typeof guard> {
  return guard([shapes], () => createElement(shapes, { class: 'icon', 'aria-hidden': 'true' }));
}
