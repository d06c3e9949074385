/** @import {RoomNews, RoomRefusal} from "../payloads.js" */

const RETRY_MILLISECONDS = 2000;
// The server pings every 15 seconds.
const SILENCE_MILLISECONDS = 40_000;

/**
 * Keeps a stream of a room's news open, through a locked phone, a change of network and a restart of the server.
 * @param {string} url
 * @param {{news: (news: RoomNews) => void, refusal: (refusal: RoomRefusal) => void, lost: () => void}} on
 */
export function followRoom(url, on) {
  /** @type {EventSource | null} */
  let stream = null;
  let timer = 0;
  const ended = new AbortController();

  /** @param {number} milliseconds */
  function connectAfter(milliseconds) {
    clearTimeout(timer);
    timer = setTimeout(connect, milliseconds);
  }

  /** @param {boolean} isForGood */
  function disconnect(isForGood) {
    stream?.close();
    clearTimeout(timer);
    if (isForGood) ended.abort();
    // At random, so that a whole class does not return in the same instant. A hidden page waits until it is seen.
    else if (!document.hidden) connectAfter(RETRY_MILLISECONDS * (0.5 + Math.random()));
  }

  function connect() {
    stream?.close();
    stream = new EventSource(url);
    connectAfter(SILENCE_MILLISECONDS);
    stream.addEventListener("ping", () => connectAfter(SILENCE_MILLISECONDS));
    stream.addEventListener("news", ({ data }) => {
      /** @type {RoomNews} */
      const news = JSON.parse(data);
      if (news.phase === "closed") disconnect(true);
      on.news(news);
    });
    stream.addEventListener("refusal", ({ data }) => {
      /** @type {RoomRefusal} */
      const refusal = JSON.parse(data);
      disconnect(!refusal.mayPass);
      on.refusal(refusal);
    });
    stream.addEventListener("error", () => {
      disconnect(false);
      on.lost();
    });
  }

  // A phone that wakes up may hold a stream that looks open and is dead.
  const wake = () => document.hidden || connect();
  document.addEventListener("visibilitychange", wake, { signal: ended.signal });
  addEventListener("online", wake, { signal: ended.signal });
  connect();
}
