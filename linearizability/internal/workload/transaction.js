// mode=local,language=javascript,parameters=[data,steps,finish]
// Runs one transaction on the cache "data". Commas part the steps: KEY is a get, and KEY:VALUE a put.
(function (/** @type {string} */ name, /** @type {string[]} */ list, /** @type {boolean} */ commit) {
  var store = cacheManager.getCache(name);
  var manager = store.getAdvancedCache().getTransactionManager();
  /** @type {{reads: (string|null)[], end: string, error: string}} */
  var report = { reads: [], end: "rolled back", error: "" };
  manager.begin();
  try {
    for (var i = 0; i < list.length; i++) {
      var step = list[i].split(":");
      if (step.length > 1) {
        store.put(step[0], step[1]);
      } else {
        var value = store.get(step[0]);
        report.reads.push(value === null ? null : String(value));
      }
    }
  } catch (failure) {
    report.error = String(failure);
    commit = false;
  }
  try {
    if (commit) {
      manager.commit();
      report.end = "committed";
    } else {
      manager.rollback();
    }
  } catch (failure) {
    report.error = String(failure);
    // Only a commit that says so has certainly been undone. A heuristic end is a guess.
    if (commit && (!/rollback|rolled back/i.test(report.error) || /heuristic/i.test(report.error))) report.end = "unknown";
  }
  return JSON.stringify(report);
})(String(data), String(steps).split(","), String(finish) === "commit");
