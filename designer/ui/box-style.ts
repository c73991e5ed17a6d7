import { styleMap } from 'lit/directives/style-map.js';

/** Places an absolute or fixed element over `box`. */
export function boxStyle({ x, y, width, height }: DOMRect): ReturnType<typeof styleMap> {
  return styleMap({ left: `${x}px`, top: `${y}px`, width: `${width}px`, height: `${height}px` });
}
