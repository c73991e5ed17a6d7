// The entry point `jolt-forms/messages`, for those who import the elements one by one.
export { type Messages, setMessages } from './core/messages.js';
