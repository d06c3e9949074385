// Runs before the page's own scripts. It keeps count of what the player is about to do: screen frames, short
// timers and requests for the picture. A test can then wait until none is left, however slow the computer is.
{
  // Longer timers are the pace of Play, and work for the server's spare time.
  const LONGEST_DELAY = 400;
  const pending = new Set();
  window.isPlayerIdle = () => pending.size === 0;

  // Streamlit and Plotly have timers that never end. The player is in player.js, or inside an exported page.
  const isCalledByPlayer = () => /player\.js|\.html|srcdoc/.test(new Error().stack.split("\n")[3]);

  for (const [startName, cancelName] of [
    ["setTimeout", "clearTimeout"],
    ["requestAnimationFrame", "cancelAnimationFrame"],
  ]) {
    const [start, cancel] = [window[startName], window[cancelName]];
    window[startName] = (action, ...rest) => {
      if (rest[0] > LONGEST_DELAY || !isCalledByPlayer()) return start(action, ...rest);
      const id = start(
        (...given) => {
          pending.delete(startName + id);
          action(...given);
        },
        ...rest,
      );
      pending.add(startName + id);
      return id;
    };
    window[cancelName] = (id) => {
      pending.delete(startName + id);
      cancel(id);
    };
  }

  const isForPicture = (url) => /\/(backdrop|chapter|value)\?(?!.*ahead=1)/.test(url);
  const counted = (promise) => {
    pending.add(promise);
    return promise.finally(() => pending.delete(promise));
  };
  const usualFetch = fetch;
  window.fetch = (url, options) => (isForPicture(url) ? counted(usualFetch(url, options)) : usualFetch(url, options));
  for (const name of ["json", "text", "arrayBuffer"]) {
    const read = Response.prototype[name];
    Response.prototype[name] = function () {
      return isCalledByPlayer() ? counted(read.call(this)) : read.call(this);
    };
  }
}
