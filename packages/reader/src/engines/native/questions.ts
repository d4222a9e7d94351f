// A round trip to the child process costs several times what one more question in it does. So each answer is kept,
// and questions that are likely to come are sent along with the next one that has to be.
import { present } from "@typewarden/shape";
import type { Api } from "./server.js";

export type Request<Answer> = Api.APIRequestGenerator<Answer>;

export interface Question<Subject, Answer> {
  (subject: Subject): Answer;
  /** Asks with the next round trip. `follow` is given the answer, and may name the questions that tend to come next. */
  soon(subject: Subject, follow?: (answer: Answer) => void): void;
  wasAsked(subject: Subject): boolean;
}

export interface Shortcuts<Subject, Answer> {
  /** The API's own way to ask about many subjects at once. */
  bulk?: (subjects: Subject[]) => Request<Answer[]>;
  /** Subjects with equal keys have the same answer, so only the first is asked about. */
  keyOf?: (subject: Subject) => unknown;
}

export type QuestionMaker = <Subject, Answer>(
  request: (subject: Subject) => Request<Answer>,
  shortcuts?: Shortcuts<Subject, Answer>,
) => Question<Subject, Answer>;

type Slot<Answer> =
  | { state: "open"; followers: ((answer: Answer) => void)[] }
  | { state: "answered"; answer: Answer }
  /** It matters only if the answer turns out to be needed. */
  | { state: "failed"; error: unknown };

/** `tally` counts the answers that are being kept. */
export function questionMaker(api: Api.API, tally: { answers: number }): QuestionMaker {
  let waiting: Request<void>[] = [];

  function flush(): void {
    const batch = waiting;
    waiting = [];
    // Each request is an argument, and there is a limit to those.
    for (let start = 0; start < batch.length; start += 10_000) api.batch(...batch.slice(start, start + 10_000));
  }

  return <Subject, Answer>(
    request: (subject: Subject) => Request<Answer>,
    shortcuts: Shortcuts<Subject, Answer> = {},
  ) => {
    const { bulk, keyOf = (subject) => subject } = shortcuts;
    const slots = new Map<unknown, Slot<Answer>>();
    let gathered = new Map<unknown, Subject>();

    function settle(key: unknown, answer: Answer): void {
      const slot = slots.get(key);
      slots.set(key, { state: "answered", answer });
      if (slot?.state === "open") for (const follow of slot.followers) follow(answer);
    }

    /** The API answers some questions from what it holds, and those need not wait. */
    function start(key: unknown, subject: Subject): void {
      const steps = request(subject);
      const first = steps.next();
      if (first.done) settle(key, first.value);
      else waiting.push(finish(key, steps, first));
    }

    function* finish(key: unknown, steps: Request<Answer>, first: ReturnType<typeof steps.next>): Request<void> {
      let step = first;
      try {
        while (!step.done) step = steps.next(yield step.value);
      } catch (error) {
        return void slots.set(key, { state: "failed", error });
      }
      settle(key, step.value);
    }

    function* askGathered(): Request<void> {
      const subjects = gathered;
      gathered = new Map();
      const answers = yield* present(bulk)([...subjects.values()]);
      [...subjects.keys()].forEach((key, index) => settle(key, answers[index] as Answer));
    }

    function open(key: unknown, subject: Subject, followers: ((answer: Answer) => void)[]): void {
      tally.answers++;
      slots.set(key, { state: "open", followers });
      if (!bulk) start(key, subject);
      else if (gathered.set(key, subject).size === 1) waiting.push(askGathered());
    }

    function soon(subject: Subject, follow?: (answer: Answer) => void): void {
      const key = keyOf(subject);
      const slot = slots.get(key);
      if (!slot) open(key, subject, follow ? [follow] : []);
      else if (slot.state === "answered") follow?.(slot.answer);
      else if (slot.state === "open" && follow) slot.followers.push(follow);
    }

    function ask(subject: Subject): Answer {
      const key = keyOf(subject);
      let slot = slots.get(key);
      if (slot?.state === "answered") return slot.answer;
      if (!slot) open(key, subject, []);
      if (slots.get(key)?.state === "open") flush();
      slot = slots.get(key);
      if (slot?.state === "answered") return slot.answer;
      throw slot?.state === "failed" ? slot.error : new Error("a question was left unanswered");
    }

    return Object.assign(ask, { soon, wasAsked: (subject: Subject) => slots.has(keyOf(subject)) });
  };
}
