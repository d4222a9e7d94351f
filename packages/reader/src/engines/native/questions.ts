// A round trip to the child process costs several times what one more question in it does. So each answer is kept,
// and questions that are likely to come are sent along with the next one that has to be.
import type { Api } from "./server.js";

export type Request<Answer> = Api.APIRequestGenerator<Answer>;

export interface Question<Subject, Answer> {
  (subject: Subject): Answer;
  /** Asks with the next round trip. */
  soon(subject: Subject): void;
}

export interface Habits<Subject, Answer> {
  /** Names, with `soon`, the questions that tend to follow an answer. */
  follow?: (answer: Answer, subject: Subject) => void;
  /** The API's own way to ask about many subjects at once. */
  bulk?: (subjects: Subject[]) => Request<Answer[]>;
}

export type QuestionMaker = <Subject, Answer>(
  request: (subject: Subject) => Request<Answer>,
  habits?: Habits<Subject, Answer>,
) => Question<Subject, Answer>;

/** How many guesses may build on each other. A type can expand without end. */
const MAX_GUESSES = 4;

interface Slot<Answer> {
  /** The number of guesses between a real question and this one. */
  guesses: number;
  outcome?: { answer: Answer } | { error: unknown };
  followed: boolean;
}

/** `tally` counts the answers that are being kept. */
export function questionMaker(api: Api.API, tally: { answers: number }): QuestionMaker {
  let waiting: Request<void>[] = [];
  let guesses = 0;

  function flush(): void {
    const batch = waiting;
    waiting = [];
    // Each request is an argument, and there is a limit to those.
    for (let start = 0; start < batch.length; start += 10_000) api.batch(...batch.slice(start, start + 10_000));
  }

  return <Subject, Answer>(request: (subject: Subject) => Request<Answer>, habits: Habits<Subject, Answer> = {}) => {
    const slots = new Map<Subject, Slot<Answer>>();
    let gathered: Subject[] = [];

    function settle(subject: Subject, outcome: NonNullable<Slot<Answer>["outcome"]>): void {
      const slot = slots.get(subject) as Slot<Answer>;
      slot.outcome = outcome;
      if (slot.followed || slot.guesses >= MAX_GUESSES || "error" in outcome) return;
      slot.followed = true;
      const outer = guesses;
      guesses = slot.guesses + 1;
      habits.follow?.(outcome.answer, subject);
      guesses = outer;
    }

    /** The API answers some questions from what it holds, and those need not wait. */
    function start(subject: Subject): void {
      const steps = request(subject);
      const first = steps.next();
      if (first.done) settle(subject, { answer: first.value });
      else waiting.push(finish(subject, steps, first));
    }

    function* finish(subject: Subject, steps: Request<Answer>, first: ReturnType<typeof steps.next>): Request<void> {
      let step = first;
      try {
        while (!step.done) step = steps.next(yield step.value);
      } catch (error) {
        // It matters only if the answer turns out to be needed.
        return settle(subject, { error });
      }
      settle(subject, { answer: step.value });
    }

    function* askGathered(bulk: NonNullable<typeof habits.bulk>): Request<void> {
      const subjects = gathered;
      gathered = [];
      const answers = yield* bulk(subjects);
      subjects.forEach((subject, index) => settle(subject, { answer: answers[index] as Answer }));
    }

    function soon(subject: Subject): void {
      if (slots.has(subject)) return;
      tally.answers++;
      slots.set(subject, { guesses, followed: false });
      if (!habits.bulk) start(subject);
      else if (gathered.push(subject) === 1) waiting.push(askGathered(habits.bulk));
    }

    function ask(subject: Subject): Answer {
      soon(subject);
      const slot = slots.get(subject) as Slot<Answer>;
      slot.guesses = 0;
      if (!slot.outcome) flush();
      const outcome = slot.outcome as NonNullable<typeof slot.outcome>;
      if ("error" in outcome) throw outcome.error;
      if (!slot.followed) settle(subject, outcome);
      return outcome.answer;
    }

    return Object.assign(ask, { soon });
  };
}
