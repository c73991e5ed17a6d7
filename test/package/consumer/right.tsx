import { type JoltServiceElement, setMessages } from 'jolt-forms';
import type { JoltListElement } from 'jolt-forms/components/jolt-list.js';
import 'jolt-forms/designer';
import 'jolt-forms/locales/fr.js';
import { type Messages } from 'jolt-forms/messages';
import type {} from 'jolt-forms/react';

export const service: JoltServiceElement = document.createElement('jolt-service');
export const list: JoltListElement | null = document.querySelector('jolt-list');
export const markup: string = document.createElement('jolt-designer').value;

service.addEventListener('serviceReturned', (event) => event.getTextValue('SBALANCE').trim());
document.addEventListener('serviceFailed', (event) => event.error.errno.toFixed());
setMessages('sv', { required: 'Fyll i det här fältet.' } satisfies Partial<Messages>);

export const page = (
  <jolt-form theme="dark" className="wide" onstepChanged={(event) => event.type}>
    <jolt-session token="secret" onpropertyChange={(event) => event.newValue} />
    <jolt-service name="BRANCHES" auto-call="load" ref={(element) => element?.clear()} />
    <jolt-choice key="a" items={['a', 'b']} span={6} required visible-if="a > 1" />
    <jolt-designer
      url="/gateway"
      value={markup}
      autosave
      onChange={(event) => event.currentTarget.undo()}
    />
  </jolt-form>
);
