// Runs in the page before it loads, and lets a test hear it, feel it and see its screen lock and past states.
/* global window, document, navigator, MutationObserver, AudioBufferSourceNode */
(() => {
  const playing = new Set();
  const { start, stop } = AudioBufferSourceNode.prototype;
  AudioBufferSourceNode.prototype.start = function () {
    playing.add(this);
    start.call(this);
  };
  AudioBufferSourceNode.prototype.stop = function () {
    playing.delete(this);
    stop.call(this);
  };
  const isAudible = (source) =>
    source.loop && source.context.state === "running" && source.buffer.getChannelData(0).some((s) => s > 0.1);

  const vibrations = [];
  navigator.vibrate = (pattern) => vibrations.push(pattern);

  let lock;
  const request = async () => {
    const granted = { released: false, release: async () => (granted.released = true) };
    return (lock = granted);
  };
  Object.defineProperty(navigator, "wakeLock", { configurable: true, value: { request } });

  const glances = [];
  new MutationObserver((changes) => glances.push(...changes.map(({ oldValue }) => oldValue))).observe(document, {
    subtree: true,
    attributeFilter: ["data-glance"],
    attributeOldValue: true,
  });

  window.instrumentsOfPage = {
    glances,
    soundSeconds: () => [...playing].filter(isAudible).reduce((sum, source) => sum + source.buffer.duration, 0),
    isScreenHeld: () => lock?.released === false,
    releaseScreen: () => lock.release(),
    vibrations,
  };
})();
