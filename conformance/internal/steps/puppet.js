// mode=local,language=javascript,parameters=[data,signals,puppet]
// Runs one transaction on the cache "data", a command at a time. Command n is the entry PUPPET.n of the
// cache "signals", and its answer goes to PUPPET.n.answer.
(function (/** @type {string} */ dataName, /** @type {string} */ signalsName, /** @type {string} */ name) {
  var patience = 10000;
  var store = cacheManager.getCache(dataName);
  var board = cacheManager.getCache(signalsName);
  var manager = store.getAdvancedCache().getTransactionManager();
  var open = false;

  /** @param {string} key @returns {string} */
  function receive(key) {
    for (var deadline = Date.now() + patience; Date.now() < deadline; ) {
      var command = board.get(key);
      if (command !== null) return String(command);
      if (typeof java !== "undefined") java.lang.Thread.sleep(5);
    }
    throw new Error("no command came");
  }

  /** @param {string} verb @param {string} key @param {string} value @returns {string} */
  function perform(verb, key, value) {
    switch (verb) {
      case "begin": manager.begin(); open = true; break;
      case "get": var found = store.get(key); return found === null ? "nothing" : String(found);
      case "put": store.put(key, value); break;
      case "remove": store.remove(key); break;
      case "lock": if (!store.getAdvancedCache().lock(key)) throw new Error("the lock was not given"); break;
      case "commit": open = false; manager.commit(); break;
      case "rollback": open = false; manager.rollback(); break;
    }
    return "";
  }

  try {
    for (var n = 1; ; n++) {
      var words = receive(name + "." + n).split(" ");
      if (words[0] === "end") return "ended";
      var answer;
      try {
        answer = "=" + perform(words[0], words[1], words[2]);
      } catch (failure) {
        answer = "!" + failure;
      }
      board.put(name + "." + n + ".answer", answer);
    }
  } finally {
    if (open) manager.rollback();
  }
})(data, signals, puppet);
