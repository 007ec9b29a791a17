// Pages change things through the same routes as any other client.

const PAUSE_MS = 100;

export const antiforgery = { 'X-CSRF-Token': document.body.dataset.antiforgery };

export const unreachable = {
  status: 0,
  code: 'unreachable',
  detail: 'The server could not be reached. What you typed is still here: try again.',
};

/** Resolves to `{result}` or `{problem}`, and never rejects. */
export async function call(method, url, body, { version, signal } = {}) {
  const isJson = body !== undefined && !(body instanceof FormData);
  const headers = { ...antiforgery };
  if (isJson) headers['Content-Type'] = 'application/json';
  if (version) headers['If-Match'] = `"${version}"`;

  try {
    const content = isJson ? JSON.stringify(body) : body;
    const response = await fetch(url, { method, signal, body: content, headers });
    const answer = await response.json();
    return response.ok ? { result: answer } : { problem: answer };
  } catch {
    return { problem: unreachable };
  }
}

/** Runs `work` shortly after the last call, and aborts a run that a newer one has overtaken. */
export function latest(work) {
  let timer;
  let running;

  function run() {
    running = new AbortController();
    work(running.signal);
  }

  return function schedule() {
    clearTimeout(timer);
    running?.abort();
    timer = setTimeout(run, PAUSE_MS);
  };
}
