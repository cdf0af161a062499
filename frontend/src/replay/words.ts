import { text } from "../words";

export const replayWords = {
  replay: text("Genafspilning", "Replay"),
  debrief: text("Gennemgang", "Debrief"),
  wholeLine: text("Hele strækningen", "The whole line"),
  seenFrom: text("Set fra", "Seen from"),
  seeConsole: text("Se pulten: {seat}", "See the console: {seat}"),
  thatConsole: text("Se den pult", "See that console"),
  tryAgain: text("Prøv igen herfra", "Try again from here"),
  onlyWatching: text(
    "Dette er en genafspilning. Intet kan betjenes.",
    "This is a replay. Nothing can be worked.",
  ),
  justNow: text("Det sidste, der skete", "The last thing that happened"),
  beginning: text("Intet er indført endnu.", "Nothing has been entered yet."),
  entry: text("Nr. {number}", "No. {number}"),
  play: text("Afspil", "Play"),
  pause: text("Pause", "Pause"),
  previous: text("Forrige indførsel", "Previous entry"),
  next: text("Næste indførsel", "Next entry"),
  speed: text("Hastighed", "Speed"),
  moment: text("Tidspunkt", "Moment"),
  whichDay: text("Dag", "Day"),
  day: text("Dag {day}", "Day {day}"),
  damaged: text(
    "Loggen er beskadiget her og kan ikke afspilles. Kontrollér journalerne.",
    "The log is damaged here, and cannot be replayed. Check the journals.",
  ),
  unreachable: text(
    "Serveren svarede ikke, så det viste er ikke det valgte tidspunkt.",
    "The server did not answer, so this is not the moment that you chose.",
  ),
  retry: text("Prøv igen", "Try again"),
};
