// A round trip to the child process costs about four times what one more question in it does. So each answer is kept,
// and questions that are likely to come are sent along with the next one that has to be.
import type { Api } from "./server.js";

export type Request<Answer> = Api.APIRequestGenerator<Answer>;

export interface Question<Subject, Answer> {
  (subject: Subject): Answer;
  /** Asks with the next round trip. */
  soon(subject: Subject): void;
}

export type QuestionMaker = <Subject, Answer>(
  request: (subject: Subject) => Request<Answer>,
  /** Told of each answer, so that it can name the questions that tend to follow. */
  follow?: (answer: Answer, subject: Subject) => void,
) => Question<Subject, Answer>;

export function questionMaker(api: Api.API): QuestionMaker {
  let waiting: Request<void>[] = [];

  return <Subject, Answer>(
    request: (subject: Subject) => Request<Answer>,
    follow?: (answer: Answer, subject: Subject) => void,
  ) => {
    const answers = new Map<Subject, Answer>();
    const failures = new Map<Subject, unknown>();
    const sent = new Set<Subject>();

    function* ask(subject: Subject): Request<void> {
      try {
        answers.set(subject, yield* request(subject));
        follow?.(answers.get(subject) as Answer, subject);
      } catch (error) {
        // It matters only if the answer turns out to be needed.
        failures.set(subject, error);
      }
    }

    function soon(subject: Subject): void {
      if (sent.has(subject)) return;
      sent.add(subject);
      waiting.push(ask(subject));
    }

    function answer(subject: Subject): Answer {
      if (!answers.has(subject)) {
        soon(subject);
        const batch = waiting;
        waiting = [];
        api.batch(...batch);
        if (failures.has(subject)) throw failures.get(subject);
      }
      return answers.get(subject) as Answer;
    }

    return Object.assign(answer, { soon });
  };
}
