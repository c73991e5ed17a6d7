let isPressed = false;
let waiting: (() => void)[] = [];

function release(): void {
  isPressed = false;
  for (const job of waiting) setTimeout(job);
  waiting = [];
}

if (typeof addEventListener === 'function') {
  addEventListener('mousedown', () => (isPressed = true), true);
  for (const type of ['mouseup', 'dragend', 'keydown']) addEventListener(type, release, true);
}

/**
 * Runs `job` now, or after the click that is under way. A message that appears between press and
 * release moves the button from under the pointer, and the click is lost.
 */
export function afterClick(job: () => void): void {
  if (isPressed) waiting.push(job);
  else job();
}
