export { askedFunction, sampleAnswers } from "./answer.ts";
export { unansweredIn } from "./answers.ts";
export type { Answerer, AnswerLine, Question } from "./question.ts";
