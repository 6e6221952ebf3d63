// Synthetic files, in the shape in which a register would export them.

const MOVEMENTS = [
  ["Ash", "Mart"],
  ["Mart", "Birch"],
  ["Mart", "Cole"],
  ["Cole", "Dale"],
  ["Elm", "Fen"],
];

const twoDigits = (number) => String(number).padStart(2, "0");

/**
 * The same five movements in each of eight months, a day apart. Ash sells through the market to Birch and to Cole, and
 * Cole sells on to Dale. Elm and Fen keep to themselves. It has a title, semicolons and day-first dates.
 */
export const REGISTER = [
  "Movement register, synthetic;;;;",
  "",
  "Licence;Movement date;Origin holding;Destination holding;Species",
  ...[1, 2, 3, 4, 5, 6, 7, 8].flatMap((month) =>
    MOVEMENTS.map(([origin, destination], at) => {
      const date = `${14 + at}/${twoDigits(month)}/2024`;
      return [`L${month}${at}`, date, origin, destination, origin === "Elm" ? "sheep" : "cattle"].join(";");
    }),
  ),
].join("\r\n");

export const DETAILS = `holding,kind,herd
Ash,farm,10
Mart,market,0
Birch,farm,20
Cole,farm,30
Dale,farm,40
Elm,farm,5
Fen,farm,5
`;
