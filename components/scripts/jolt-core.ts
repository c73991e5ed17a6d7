// The entry point of `dist/jolt-core.js`. To stay small it fetches a language when one is used.
import '../core-elements.js';
import { addTranslation, languageHooks, setMessages } from '../core/messages.js';

const script = document.currentScript as HTMLScriptElement | null;
const unloaded = new Set(script?.src ? ['ar', 'de', 'es', 'fr', 'ja'] : []);

languageHooks.missing = (language) => {
  if (!unloaded.delete(language)) return;
  const { nonce, src } = script!;
  const address = new URL(`jolt-${language}.js`, src).href;
  document.head.append(Object.assign(document.createElement('script'), { nonce, src: address }));
};

const earlier = (globalThis as { Jolt?: object }).Jolt;
Object.assign(globalThis, { Jolt: { setMessages, addTranslation, ...earlier } });
