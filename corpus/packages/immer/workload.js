import { createRandom } from "../../harness/random.js";

export function scenarios(immer) {
  const { produce, produceWithPatches, applyPatches, createDraft, finishDraft, current, original, Immer } = immer;
  immer.enableMapSet();
  immer.enablePatches();
  immer.enableArrayMethods();

  const { list, below, pick, word, words } = createRandom(23);
  const newCard = (id) => ({
    id,
    title: words(3),
    done: false,
    tags: list(below(3), word),
    owner: { name: word(), hours: below(40) },
  });
  const board = {
    columns: list(4, (column) => ({ name: word(), cards: list(25, (row) => newCard(column * 100 + row)) })),
    people: new Map(list(20, (id) => [id, { name: word(), skills: new Set(list(3, word)) }])),
    settings: { theme: { dark: false }, edits: 0 },
  };

  const edits = {
    toggle: (cards, { at }) => void (cards[at].done = !cards[at].done),
    tag: (cards, { at, text }) => void cards[at].tags.push(text),
    book: (cards, { at }) => void (cards[at].owner.hours += 1),
    add: (cards, { card }) => void cards.unshift(card),
    move: (cards, { at }, draft) => void (cards.length > 15 && draft.columns[0].cards.push(...cards.splice(at, 1))),
    sort: (cards) => void cards.sort((a, b) => a.owner.hours - b.owner.hours),
    finish: (cards) => cards.filter((card) => card.tags.length > 3).forEach((card) => (card.done = true)),
    rename: (cards, { text }) => void (cards.find((card) => !card.done).title = text),
    learn: (_, { at, text }, draft) => void draft.people.get(at).skills.add(text),
    hire: (_, { card }, draft) => void draft.people.set(card.id, { name: card.title, skills: new Set() }),
    theme: (_, { at }, draft) => void (at % 2 ? delete draft.settings.theme.dark : (draft.settings.theme.dark = true)),
  };
  const actions = list(200, (id) => ({
    type: pick(Object.keys(edits)),
    column: below(4),
    at: below(10),
    text: word(),
    card: newCard(1000 + id),
  }));
  const recipe = (draft, action) => {
    edits[action.type](draft.columns[action.column].cards, action, draft);
    draft.settings.edits++;
  };

  class Counter {
    [immer.immerable] = true;
    counts = [0];
    get total() {
      return this.counts.reduce((a, b) => a + b);
    }
  }

  return {
    reducer: () => {
      const reducer = produce(recipe);
      const last = actions.reduce((state, action) => reducer(state, action), board);
      return [last, Object.isFrozen(last.columns[0].cards), produce(last, () => {}) === last];
    },

    "undo and redo": () => {
      const history = [];
      let state = board;
      for (const action of actions.slice(0, 60)) {
        const [next, redo, undo] = produceWithPatches(state, (draft) => recipe(draft, action));
        history.push({ redo, undo });
        state = next;
      }
      const undone = history.reduceRight((now, { undo }) => applyPatches(now, undo), state);
      return [
        history,
        undone,
        applyPatches(
          undone,
          history.flatMap(({ redo }) => redo),
        ),
      ];
    },

    "open drafts": () => {
      const draft = createDraft(board);
      const snapshots = actions.slice(0, 30).map((action) => (recipe(draft, action), current(draft).settings));
      for (const [id, person] of draft.people) if (id % 5 === 0) person.skills.clear();
      draft.people.delete(19);
      const facts = [immer.isDraft(draft.columns), original(draft) === board, Object.keys(draft), "people" in draft];
      return [snapshots, facts, finishDraft(draft)];
    },

    "classes and nesting": () => {
      const loose = new Immer({ autoFreeze: false, useStrictShallowCopy: "class_only" });
      const count = (counter, { at }) => loose.produce(counter, (draft) => void draft.counts.push(at));
      const counter = actions.slice(0, 50).reduce(count, new Counter());
      const nested = produce(board, (draft) => {
        draft.settings = produce(draft.settings, (settings) => void (settings.edits = counter.total));
      });
      return [
        counter,
        nested.settings,
        produce(1, (n) => n + 1),
        produce({}, () => immer.nothing),
        immer.freeze({ a: [1] }, true),
      ];
    },

    misuse: () => {
      let leaked;
      produce({ list: [] }, (draft) => void (leaked = draft.list));
      const mistakes = [
        () => leaked.push(1),
        () => produce({ n: 1 }, (draft) => ({ n: ++draft.n })),
        () => applyPatches({}, [{ op: "replace", path: ["no", "such"], value: 1 }]),
      ];
      return mistakes.map((mistake) => {
        try {
          return mistake();
        } catch (error) {
          return error.message;
        }
      });
    },
  };
}
