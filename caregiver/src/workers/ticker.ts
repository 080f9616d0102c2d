// A hidden page's own timers may run only once a minute; a worker's keep their pace.
setInterval(() => postMessage(null), 1000);

export {};
