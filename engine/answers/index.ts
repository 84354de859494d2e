export { askedFunction, type Question, sampleAnswers } from "./answer.ts";
export { type Answerer, type AnswerLine, unansweredIn } from "./answers.ts";
