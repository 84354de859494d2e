export { type Answerer, type AnswerLine, type Question, sampleAnswers, unansweredIn } from "./answers.ts";
export { askedFunction } from "./check.ts";
