import './locales/index.js';

export * from './all-elements.js';
export {
  ActionPerformedEvent,
  DataChangedEvent,
  PropertyChangeEvent,
  ServiceFailedEvent,
  ServiceReturnedEvent,
} from './core/events.js';
export { type Messages, setMessages } from './core/messages.js';
