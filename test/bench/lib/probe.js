// Runs in the page, after the adapter bundle (global `adapter`). Times are in milliseconds.
const makeFields = (count) =>
  Array.from({ length: count }, (_, i) => ({ name: `field${i}`, label: `Field ${i}` }));

/** Resolves just after the main thread has rendered the first frame in which `ready()` holds. */
const painted = (ready) =>
  new Promise((resolve) => {
    requestAnimationFrame(function check() {
      if (!ready()) return requestAnimationFrame(check);
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => resolve(performance.now());
      port2.postMessage(0);
    });
  });

async function timed(action, ready) {
  const start = performance.now();
  await action();
  return (await painted(ready)) - start;
}

function mountFields(fields) {
  const last = adapter.lazy ? Math.min(fields.length - 1, 2) : fields.length - 1;
  return timed(
    () => adapter.mount(document.getElementById('host'), fields),
    () => (adapter.labels ? adapter.labels()[last] : adapter.control(last)),
  );
}
const labelAt = (index) => adapter.labels()[index]?.textContent ?? '';

window.probe = {
  mount: (count) => mountFields(makeFields(count)),
  mountSelect: (count) =>
    mountFields([
      {
        name: 'pick',
        label: 'Pick',
        options: Array.from({ length: count }, (_, i) => ({
          value: `v${i}`,
          label: `Option ${i}`,
        })),
      },
    ]),
  /** Arms a timer that starts at the next real pointer press; returns where to click. */
  armOpen() {
    probe.opened = new Promise((resolve) =>
      addEventListener(
        'pointerdown',
        async (event) => resolve((await painted(adapter.isOpen)) - event.timeStamp),
        { capture: true, once: true },
      ),
    );
    const { x, y, width, height } = adapter.control(0).getBoundingClientRect();
    return [x + width / 2, y + height / 2];
  },
  add: (index) =>
    timed(
      () => adapter.add(index),
      () => labelAt(index + 1).includes('Field 1'),
    ),
  rename: () =>
    timed(
      () => adapter.rename(0, 'Renamed'),
      () => labelAt(0).includes('Renamed'),
    ),
};

if (location.search === '?cold') probe.cold = probe.mount(10).then(() => performance.now());
