import { createRandom } from "../../harness/random.js";

export function scenarios(rx) {
  const { list, below, pick, word } = createRandom(11);
  const trades = list(1500, (id) => ({
    id,
    symbol: pick(["AB", "CD", "EF", "GH"]),
    price: 50 + below(50),
    size: 1 + below(9),
  }));
  const keys = list(120, () => ({ text: word(), pause: below(40) }));

  /** Everything that an observable says. On virtual time, each event comes with its moment. */
  function record(make) {
    const clock = new rx.VirtualTimeScheduler();
    const events = [];
    make(clock).subscribe({
      next: (value) => events.push([clock.now(), value]),
      error: (error) => events.push([clock.now(), error.name, error.message]),
      complete: () => events.push([clock.now(), "complete"]),
    });
    clock.flush();
    return events;
  }

  const through = (source, operators) => operators.map((operator) => record(() => source.pipe(operator)));
  const flatten = rx.mergeMap((window) => window.pipe(rx.toArray()));
  const typing = (clock) =>
    rx.from(keys).pipe(rx.concatMap(({ text, pause }) => rx.of(text).pipe(rx.delay(pause, clock))));

  return {
    "trade statistics": () =>
      record(() =>
        rx.from(trades).pipe(
          rx.filter(({ size }) => size > 1),
          rx.groupBy(({ symbol }) => symbol),
          rx.mergeMap((group) =>
            group.pipe(
              rx.map(({ price }) => price),
              rx.distinctUntilChanged(),
              rx.bufferCount(5, 2),
              rx.map((prices) => Math.max(...prices)),
              rx.pairwise(),
              rx.scan((rises, [before, after]) => rises + Number(after > before), 0),
              rx.last(),
              rx.map((rises) => [group.key, rises]),
            ),
          ),
        ),
      ),

    "list operators": () => {
      const even = (number) => number % 2 === 0;
      return through(rx.range(1, 40), [
        rx.take(5),
        rx.takeLast(3),
        rx.takeWhile((n) => n < 9, true),
        rx.skip(35),
        rx.skipLast(35),
        rx.skipWhile((n) => n < 37),
        rx.first(even),
        rx.elementAt(7),
        rx.elementAt(99),
        rx.single(even),
        rx.find(even),
        rx.findIndex(even),
        rx.every(even),
        rx.count(even),
        rx.min(),
        rx.max((a, b) => b - a),
        rx.reduce((a, b) => a + b),
        rx.isEmpty(),
        rx.distinct((n) => n % 7),
        rx.startWith(0),
        rx.endWith(41),
        rx.sequenceEqual(rx.range(1, 40)),
        rx.repeat(2),
        rx.materialize(),
        rx.pipe(rx.materialize(), rx.dematerialize()),
        rx.pipe(rx.ignoreElements(), rx.defaultIfEmpty("none")),
        rx.pipe(rx.ignoreElements(), rx.throwIfEmpty()),
        rx.pipe(rx.windowCount(6), flatten),
        rx.pipe(
          rx.map((n) => ({ tens: Math.floor(n / 10) })),
          rx.distinctUntilKeyChanged("tens"),
          rx.pluck("tens"),
        ),
        rx.expand((n) => (n < 100 ? [n * 3] : rx.EMPTY)),
        rx.mergeScan((sum, n) => rx.of(sum + n), 0),
        rx.switchScan((sum, n) => [sum + n], 0),
      ]);
    },

    "search box": () =>
      record((clock) => {
        let requests = 0;
        const search = (text) =>
          rx
            .defer(() => (++requests % 4 ? rx.of(text.length) : rx.throwError(() => new Error("busy"))))
            .pipe(
              rx.delay(text.length * 4, clock),
              rx.timeout({ each: 22, scheduler: clock }),
              rx.retry({ count: 1, delay: () => rx.timer(3, clock) }),
              rx.catchError((error) => rx.of(error.name)),
            );
        return typing(clock).pipe(
          rx.debounceTime(10, clock),
          rx.switchMap(search),
          rx.takeUntil(rx.timer(2000, clock)),
        );
      }),

    "time operators": () => {
      const operators = (clock, tick = rx.interval(70, clock).pipe(rx.take(40)), wait = () => rx.timer(25, clock)) => [
        rx.throttleTime(50, clock, { leading: true, trailing: true }),
        rx.auditTime(50, clock),
        rx.sampleTime(90, clock),
        rx.bufferTime(100, clock),
        rx.buffer(tick),
        rx.bufferWhen(wait),
        rx.bufferToggle(tick, wait),
        rx.debounce(wait),
        rx.delayWhen(wait),
        rx.exhaustMap(wait),
        rx.skipUntil(tick),
        rx.withLatestFrom(tick),
        rx.combineLatestWith(tick),
        rx.zipWith(tick),
        rx.raceWith(tick),
        rx.timeInterval(clock),
        rx.timestamp(clock),
        rx.observeOn(clock, 5),
        rx.subscribeOn(clock, 5),
        ...[rx.windowTime(100, clock), rx.window(tick), rx.windowWhen(wait), rx.windowToggle(tick, wait)].map((split) =>
          rx.pipe(split, flatten),
        ),
      ];
      return operators(new rx.VirtualTimeScheduler()).map((_, index) =>
        record((clock) => typing(clock).pipe(rx.take(25), operators(clock)[index])),
      );
    },

    "sources and joins": () => {
      const [a, b] = [rx.of(1, 2, 3), rx.from("xyz")];
      const sources = [
        rx.combineLatest([a, b]),
        rx.combineLatest({ a, b }),
        rx.forkJoin([a, b]),
        rx.forkJoin({ a, b }),
        rx.zip(a, b),
        rx.concat(a, b),
        rx.merge(a, b, 1),
        rx.race(a, b),
        rx.onErrorResumeNext(
          rx.throwError(() => new Error("lost")),
          b,
        ),
        ...rx.partition(a, (n) => n > 1),
        rx.iif(() => false, a, b),
        rx.from(new Set([4, 5])),
        rx.from({ length: 1, 0: "only" }),
        rx.pairs({ one: 1 }),
        rx.generate({ initialState: 1, condition: (n) => n < 99, iterate: (n) => n * 2 }),
        rx.using(
          () => new rx.Subscription(),
          () => a,
        ),
        rx.bindCallback((n, done) => done(n + 1))(1),
        rx.bindNodeCallback((done) => done(new Error("no file")))(),
        rx.scheduled([1, 2], rx.queueScheduler),
        rx.scheduled(new Set([1, 2]), rx.queueScheduler),
        ...through(rx.of(a, b), [
          rx.concatAll(),
          rx.mergeAll(),
          rx.switchAll(),
          rx.exhaustAll(),
          rx.zipAll(),
          rx.combineLatestAll(),
        ]).map((events) => rx.of(events)),
      ];
      return sources.map((source) => record(() => source));
    },

    "state store": () => {
      const target = new EventTarget();
      const state = new rx.BehaviorSubject({ volume: 0 });
      const subjects = [new rx.Subject(), new rx.ReplaySubject(3), new rx.AsyncSubject()];
      const volume = state.pipe(
        rx.map((now) => now.volume),
        rx.shareReplay({ bufferSize: 1, refCount: true }),
      );
      const shared = rx.connectable(
        volume.pipe(
          rx.connect((all) => rx.merge(all, all)),
          rx.share(),
        ),
      );
      const seen = [];
      const subscriptions = new rx.Subscription(() => seen.push("closed"));
      subscriptions.add(rx.fromEvent(target, "reset").subscribe(() => state.next({ volume: 0 })));
      subscriptions.add(
        shared
          .pipe(
            rx.tap({ unsubscribe: () => seen.push("left") }),
            rx.finalize(() => seen.push("done")),
          )
          .subscribe(),
      );
      subscriptions.add(shared.connect());
      for (const subject of subjects) subscriptions.add(volume.subscribe(subject));
      for (const { id, size } of trades.slice(0, 600)) {
        state.next({ volume: state.value.volume + size });
        if (id % 100 === 0) target.dispatchEvent(new Event("reset"));
        if (id % 10 === 0) volume.pipe(rx.take(1)).subscribe((value) => seen.push(value));
      }
      state.complete();
      subscriptions.unsubscribe();
      return [seen, subjects.map((subject) => record(() => subject.asObservable()))];
    },

    marbles: () => {
      const comparisons = [];
      new rx.TestScheduler((actual, expected) => comparisons.push([actual, expected])).run((marbles) => {
        const inner = marbles.cold("--x-y|");
        const result = marbles.hot("-a-^-b---c 20ms (d|)").pipe(
          rx.switchMap(() => inner),
          rx.delay(marbles.time("--|")),
        );
        marbles.expectObservable(result).toBe("------x---x-y 18ms x-y|");
        marbles.expectSubscriptions(inner.subscriptions).toBe(["--^---!"]);
        marbles.expectObservable(marbles.cold("-a-#").pipe(rx.retry(1))).toBe("-a--a-#");
      });
      return comparisons;
    },

    promises: async () => {
      async function* pages() {
        for (let start = 0; start < 100; start += 10) yield trades.slice(start, start + 10);
      }
      const order = [];
      const sizes = rx.from(pages()).pipe(
        rx.mergeAll(),
        rx.mergeMap(async ({ size }) => size, 3),
        rx.observeOn(rx.asapScheduler),
      );
      const total = rx.lastValueFrom(
        sizes.pipe(
          rx.tap((size) => order.push(size)),
          rx.reduce((a, b) => a + b),
        ),
      );
      // The counter's place among the values shows any microtask that is added or lost.
      for (let turn = 0; turn < 100; turn++) order.push(await Promise.resolve(`turn ${turn}`));
      await rx.of(1, 2).forEach((value) => order.push(value));
      return [await total, await rx.firstValueFrom(rx.EMPTY, { defaultValue: "empty" }), order];
    },
  };
}
