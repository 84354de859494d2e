// Plain HTTP against the WebSocket, without the rest of the `serve` benchmark.

export { compareHttp as run } from "./serve.ts";
