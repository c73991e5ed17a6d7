import '../index.js';

// Browsers offer service workers on HTTPS and localhost only. Elsewhere a reload needs the gateway.
if ('serviceWorker' in navigator) navigator.serviceWorker.register('offline.js').catch(() => {});
