// Talks to the API: follows one complex, and keeps trying when the server goes away.

const RETRY_MS = 1500;

/** The server sends a heartbeat every two seconds. */
const SILENCE_MS = 8000;
const ANSWER_MS = 20000;

/** An error that the server put into words, unlike a failure of the network. */
export class Refusal extends Error {
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

export const sleep = (millis) => new Promise((resolve) => setTimeout(resolve, millis));

async function request(route, query, signal) {
  // Relative, so that the page works under a proxy's prefix. fetch refuses an address with a login in it.
  const url = Object.assign(new URL(`api/${route}?${new URLSearchParams(query)}`, location.href), { username: '', password: '' });
  const response = await fetch(url, { signal });
  if (response.ok) return response;
  const body = await response.json().catch(() => ({ error: `the server answered ${response.status}` }));
  throw new Refusal(response.status, body.error);
}

export async function ask(route, query = {}) {
  return (await request(route, query, AbortSignal.timeout(ANSWER_MS))).json();
}

/** Reads server-sent events with fetch, because EventSource hides why a request was refused. */
async function* events(response) {
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let rest = '';
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const blocks = (rest + chunk.value).split('\n\n');
    rest = blocks.pop();
    for (const block of blocks) {
      const [name, data] = block.split('\n').map((line) => line.slice(line.indexOf(' ') + 1));
      yield { name, data: JSON.parse(data) };
    }
  }
}

/** Follows a complex until stopped. It fetches one picture at a time, so a slow page skips frames and never lags. */
export class Feed {
  #complexId;
  #listener;
  #stopped = false;
  #connection;
  #status;
  #isFetching = false;
  #layout = {};

  /** The listener has `onFrame(status, picture, layout)`, the last two possibly null, and `onTrouble(error or null)`. */
  constructor(complexId, listener) {
    this.#complexId = complexId;
    this.#listener = listener;
    this.#follow();
  }

  stop() {
    this.#stopped = true;
    this.#connection.abort();
  }

  async #follow() {
    while (!this.#stopped) {
      const connection = (this.#connection = new AbortController());
      let watchdog = setTimeout(() => connection.abort(), ANSWER_MS);
      let trouble = new Error('the server closed the connection');
      try {
        const query = { complexId: this.#complexId, brief: true };
        for await (const { name, data } of events(await request('complexes/-/events', query, connection.signal))) {
          clearTimeout(watchdog);
          watchdog = setTimeout(() => connection.abort(), SILENCE_MS);
          if (name === 'unavailable') throw new Refusal(503, data.error);
          if (name === 'complex') this.#changed(data);
        }
      } catch (error) {
        trouble = error;
      }
      clearTimeout(watchdog);
      connection.abort();
      // The server may come back with another complex under the same id.
      this.#layout = {};
      this.#status = null;
      if (!this.#stopped) this.#listener.onTrouble(trouble);
      await sleep(RETRY_MS);
    }
  }

  async #changed(latest) {
    this.#status = latest;
    if (this.#isFetching) return;
    this.#isFetching = true;
    for (let shown = null; this.#status && shown !== this.#status && !this.#stopped; ) {
      const status = this.#status;
      try {
        const [picture, layout] = await this.#fetch(status);
        if (this.#stopped || !this.#status) break;
        shown = status;
        this.#listener.onTrouble(null);
        this.#listener.onFrame(status, picture, layout);
        await new Promise(requestAnimationFrame);
      } catch (error) {
        if (!this.#stopped) this.#listener.onTrouble(error);
        await sleep(RETRY_MS);
      }
    }
    this.#isFetching = false;
  }

  async #fetch({ seal, summary }) {
    if (!seal || summary?.revision !== seal.revision) return [null, null];
    const query = { complexId: this.#complexId };
    const picture = await ask('complexes/-/picture', query);
    if (!picture.field) return [picture, null];
    if (this.#layout.revision !== picture.seal.revision) this.#layout = await ask('complexes/-/layout', query);
    return this.#layout.revision === picture.seal.revision ? [picture, this.#layout] : [null, null];
  }
}
