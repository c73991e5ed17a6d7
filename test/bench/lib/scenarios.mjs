// Each scenario gets a fresh page and returns { metric: number }.
import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';

const TYPED = 'abcdefghij';
const KEY_GAP_MS = 120;
const QUIET_MS = 450;

/** Cumulative main-thread CPU in ms, paint included. */
async function cpu(cdp) {
  const m = Object.fromEntries(
    (await cdp.send('Performance.getMetrics')).metrics.map((x) => [x.name, x.value]),
  );
  return { task: m.TaskDuration * 1e3, nodes: m.Nodes };
}

/** Waits until the page is quiet, so debounced work is charged to the action that caused it. */
export async function settle(cdp) {
  let now = await cpu(cdp);
  for (let tries = 0; tries < 20; tries++) {
    const before = now;
    await sleep(QUIET_MS);
    now = await cpu(cdp);
    if (now.task - before.task < 25) break;
  }
  return now;
}

const WORK = new Set([
  'FunctionCall',
  'RunMicrotasks',
  'TimerFire',
  'FireAnimationFrame',
  'UpdateLayoutTree',
  'Layout',
]);

/**
 * CPU ms of script + style + layout during `action`. Read from a trace because the ScriptDuration
 * metric leaves out microtasks, which is where Lit and Preact render.
 */
async function tracedWork(page, action) {
  const browser = page.context().browser();
  await browser.startTracing(page, { categories: ['devtools.timeline', 'v8.execute'] });
  let trace;
  try {
    await action();
  } finally {
    trace = JSON.parse(await browser.stopTracing()).traceEvents;
  }
  const { pid, tid } = trace.find(
    (e) => e.name === 'EventDispatch' && e.args.data.type === 'keydown',
  );
  const events = trace.filter((e) => e.pid === pid && e.tid === tid && e.tdur && WORK.has(e.name));
  let total = 0,
    end = 0;
  for (const { tts, tdur } of events.sort((a, b) => a.tts - b.tts)) {
    // union, since events nest
    total += Math.max(0, tts + tdur - Math.max(tts, end));
    end = Math.max(end, tts + tdur);
  }
  return total / 1e3;
}

async function memory(cdp) {
  await cdp.send('HeapProfiler.collectGarbage');
  const { usedSize } = await cdp.send('Runtime.getHeapUsage');
  return { heapMB: usedSize / 1e6, domNodes: (await cpu(cdp)).nodes };
}

const cold = Object.assign(async (page) => ({ cold4x: await page.evaluate(() => probe.cold) }), {
  cold: true,
});

export const scenarios = {
  renderer: {
    cold,
    mount100: async (page) => ({ mount100: await page.evaluate(() => probe.mount(100)) }),
    async large(page, cdp) {
      const mount1000 = await page.evaluate(() => probe.mount(1000));
      const mount1000Task = (await settle(cdp)).task;
      const held = await memory(cdp);
      await page.evaluate(() => adapter.control(1).focus());
      const focused = await settle(cdp);
      let typed;
      const work = await tracedWork(page, async () => {
        for (const key of TYPED) {
          await page.keyboard.press(key);
          await sleep(KEY_GAP_MS);
        }
        typed = await settle(cdp);
      });
      const beforeTab = await cpu(cdp);
      await page.keyboard.press('Tab');
      const left = await settle(cdp);
      assert.equal(
        await page.evaluate(() => adapter.value('field1')),
        TYPED,
        'typed text must reach the form data',
      );
      return {
        mount1000,
        mount1000Task,
        ...held,
        keyWork: work / TYPED.length,
        keyTask: (typed.task - focused.task) / TYPED.length,
        tabTask: left.task - beforeTab.task,
      };
    },
    async select(page, cdp) {
      const selectMount = await page.evaluate(() => probe.mountSelect(10_000));
      await settle(cdp);
      await page.mouse.click(...(await page.evaluate(() => probe.armOpen())));
      return { selectMount, selectOpen: await page.evaluate(() => probe.opened) };
    },
  },
  designer: {
    cold,
    async large(page, cdp) {
      const open500 = await page.evaluate(() => probe.mount(500));
      const open500Task = (await settle(cdp)).task;
      const held = await memory(cdp);
      await page.evaluate(() => {
        adapter.select(0);
      });
      const beforeAdd = await settle(cdp);
      const add = await page.evaluate(() => probe.add(1));
      const afterAdd = await settle(cdp);
      const addAgain = await page.evaluate(() => probe.add(2)); // the first add can carry one-off costs
      await settle(cdp);
      await page.evaluate(() => {
        adapter.select(0);
        adapter.beginRename?.(0);
      });
      const beforeRename = await settle(cdp);
      const rename = await page.evaluate(() => probe.rename());
      const afterRename = await settle(cdp);
      return {
        open500,
        open500Task,
        ...held,
        add,
        addTask: afterAdd.task - beforeAdd.task,
        addAgain,
        rename,
        renameTask: afterRename.task - beforeRename.task,
      };
    },
  },
};
