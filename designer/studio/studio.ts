import '../index.js';

/** Moves the administrator's token from the address, where it would be shared, to the designer. */
function takeToken(): void {
  const given = new URLSearchParams(location.hash.slice(1)).get('token');
  if (given) history.replaceState(null, '', location.pathname + location.search);
  if (given) document.querySelector('jolt-designer')!.token = given;
}

takeToken();
addEventListener('hashchange', takeToken);

// Browsers offer service workers on HTTPS and localhost only. Elsewhere a reload needs the gateway.
if ('serviceWorker' in navigator) navigator.serviceWorker.register('offline.js').catch(() => {});
