export type { Answerer, AnswerLine, Question } from "../../protocol/question.ts";
export { answerType, askedFunction, hasOwnAnswer, sampleAnswers } from "./answer.ts";
export { unansweredIn } from "./answers.ts";
export { plainAnswer } from "./plain.ts";
