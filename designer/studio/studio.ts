import '../index.js';

/** Moves the administrator's token from the address, where it would be shared, to this tab. */
function takeToken(): void {
  const given = new URLSearchParams(location.hash.slice(1)).get('token');
  if (given) history.replaceState(null, '', location.pathname + location.search);
  const designer = document.querySelector('jolt-designer')!;
  designer.token = given ?? '';
  try {
    if (given) sessionStorage.setItem('jolt-token', given);
    designer.token = sessionStorage.getItem('jolt-token') ?? '';
  } catch {
    // Without storage the token lasts until the page is reloaded.
  }
}

takeToken();
addEventListener('hashchange', takeToken);

// Browsers offer service workers on HTTPS and localhost only. Elsewhere a reload needs the gateway.
if ('serviceWorker' in navigator) navigator.serviceWorker.register('offline.js').catch(() => {});
