import { addTranslation } from '../core/messages.js';
import ar from './ar.js';
import de from './de.js';
import es from './es.js';
import fr from './fr.js';
import ja from './ja.js';

for (const [language, messages] of Object.entries({ ar, de, es, fr, ja }))
  addTranslation(language, messages);
