// The entry point of `dist/jolt.js`.
import { setMessages } from '../index.js';

Object.assign(globalThis, { Jolt: { setMessages, ...(globalThis as { Jolt?: object }).Jolt } });
