import { messageOf } from '../../src/model/errors.js';
import type { Editor } from '../state/editor.js';
import { Observable } from '../state/observable.js';
import { openDatabase } from './database.js';

const draftId = 'first';

/** Keeps the form in IndexedDB as it is edited. */
export class Autosave extends Observable {
  state: 'idle' | 'saving' | 'saved' | 'failed' = 'idle';
  /** Why the form is not saved. */
  failure = '';
  #revision = 0;
  #isStale = false;

  constructor(private readonly editor: Editor) {
    super();
  }

  /** Opens the draft, if there is one. One that cannot be read is left as it is. */
  async restore(): Promise<void> {
    try {
      const draft = await (await openDatabase()).get('drafts', draftId);
      if (!draft || this.editor.canUndo) return;
      this.editor.open(draft.markup);
      this.#revision = draft.revision;
      this.#setState('saved');
    } catch (error) {
      this.#setState('failed', messageOf(error));
    }
  }

  async save(): Promise<void> {
    this.#isStale = true;
    if (this.state === 'saving') return;
    this.#setState('saving');
    try {
      while (this.#isStale) {
        this.#isStale = false;
        await this.#write(this.editor.markup);
      }
      this.#setState('saved');
    } catch (error) {
      this.#setState('failed', messageOf(error));
    }
  }

  async #write(markup: string): Promise<void> {
    const { store, done } = (await openDatabase()).transaction('drafts', 'readwrite');
    const putIfNewest = async (): Promise<void> => {
      if (((await store.get(draftId))?.revision ?? 0) !== this.#revision) {
        throw new Error('Another tab has saved a newer version of this form.');
      }
      await store.put({ id: draftId, markup, revision: this.#revision + 1, savedAt: Date.now() });
    };
    await Promise.all([putIfNewest(), done]);
    this.#revision++;
  }

  #setState(state: Autosave['state'], failure = ''): void {
    this.state = state;
    this.failure = failure;
    this.changed();
  }
}
