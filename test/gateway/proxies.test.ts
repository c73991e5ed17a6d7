import assert from 'node:assert/strict';
import { test } from 'node:test';
import { gatewayFor } from '../support/gateway.js';

for (const [trustProxies, expected] of [
  [undefined, '127.0.0.1'],
  [['192.0.2.0/24'], '127.0.0.1'],
  [['127.0.0.1'], '203.0.113.7'],
]) {
  test(`with ${trustProxies ?? 'no proxy'} trusted, a request is from ${expected}`, async (t) => {
    const gateway = await gatewayFor(t, { trustProxies });
    const authorization = `Basic ${btoa('nobody:wrong')}`;
    await gateway.post(
      'WHO',
      {},
      { authorization, 'x-forwarded-for': '198.51.100.1, 203.0.113.7' },
    );
    assert.deepEqual(
      gateway.logLines.map((line) => JSON.parse(line).address),
      [expected],
    );
  });
}

test('a proxy is named by its address', async (t) => {
  await assert.rejects(gatewayFor(t, { trustProxies: ['true'] }), /IP address or a range/);
});
