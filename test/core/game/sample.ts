export const GAME = `
game:
  events:
    EVENT_HARVEST: { receivers: [player], exports: { crop: text }, doc: A crop was cut. }
  functions:
    quest.ring: { params: { times: number } }
    quest.weather_at: { params: { x: number }, returns: text }
    Client.Nickname: { alias: GetName }
answers: [{ name: weather_at, value: rain }]
`;
