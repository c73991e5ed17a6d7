import 'jolt-forms';
import type { DataChangedEvent } from 'jolt-forms';
import type {} from 'jolt-forms/react';
import { type ReactElement, StrictMode, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';

function Inquiry(): ReactElement {
  const service = useRef<HTMLElementTagNameMap['jolt-service']>(null);
  const [account, setAccount] = useState('10000');
  const [history, setHistory] = useState<string[]>([]);
  // React defers updates from events that it does not know, and a late value would undo a key.
  const edit = (event: DataChangedEvent): void =>
    flushSync(() => setAccount(String(event.value ?? '')));
  const clear = (): void => {
    service.current?.clear();
    setAccount('');
  };
  return (
    <>
      <jolt-form>
        <jolt-session url="http://localhost:8000" />
        <jolt-service
          ref={service}
          name="INQUIRY"
          onserviceReturned={(event) =>
            setHistory([...history, `${account}: ${event.getTextValue('SBALANCE')}`])
          }
        />
        <jolt-text-field
          field="ACCOUNT_ID"
          label="Account"
          span={5}
          value={account}
          ondataChanged={edit}
        />
        <jolt-button span={3} disabled={!account}>
          Look up
        </jolt-button>
        <jolt-label field="SBALANCE" label="Balance" span={4} />
        <jolt-status />
      </jolt-form>
      <button onClick={() => setAccount(String(Number(account) + 1))}>Next account</button>{' '}
      <button onClick={clear}>Clear</button>
      <ul aria-label="History">
        {history.map((line, index) => (
          <li key={index}>{line}</li>
        ))}
      </ul>
    </>
  );
}

createRoot(document.getElementById('app')!).render(
  <StrictMode>
    <Inquiry />
  </StrictMode>,
);
