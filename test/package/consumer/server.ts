import * as client from 'jolt-forms/client';
import { defineConfig } from 'jolt-forms/gateway';

export const session: typeof client.JoltSession = client.JoltSession;
export default defineConfig({ authLevel: 'user' });
defineConfig({ authLevel: 'everyone' }); // TS2322
