/** The console's own wording for train working. */
import type { FormView, Purpose, Text } from "../generated/wire";
import { text } from "../words";

export const trafficWords = {
  talks: text("Hvis tur er det?", "Whose turn is it?"),
  yourTurn: text("Din tur", "Your turn"),
  waitingFor: text("Venter på {turn}", "Waiting for {turn}"),
  late: text("+{minutes} min.", "+{minutes} min"),
  print: text("Udskriv", "Print"),

  forms: text("Blanketter", "Forms"),
  to: text("Til", "To"),
  from: text("Fra", "From"),
  status: text("Status", "Status"),
  issued: text("Udfærdiget", "Written"),

  workingList: text("Togplan", "Working list"),
  train: text("Tog", "Train"),
  arrives: text("Ank.", "Arr."),
  departs: text("Afg.", "Dep."),
  track: text("Spor", "Track"),
  remarks: text("Bemærkninger", "Remarks"),
  cancelled: text("Aflyst", "Cancelled"),

  graph: text("Grafisk køreplan", "Train graph"),
  graphSummary: text(
    "Grafisk køreplan kl. {from}–{to} med {trains} tog",
    "Train graph from {from} to {to}, with {trains} trains",
  ),
  planned: text("planlagt", "planned"),
  actual: text("kørt", "as run"),
  extra: text("særtog", "special"),
  crossing: text("møde", "meeting"),
  moved: text("forlagt", "moved"),
  closed: text("spærret", "closed"),
  meeting: text("Tog {one} og {other}", "Trains {one} and {other}"),

  orders: text("Togkontorets ordrer", "The controller's orders"),
  orderTrain: text("Tillys et tog", "Order a train"),
  number: text("Tognummer", "Train number"),
  leaves: text("Afgang tidligst kl.", "Leaves at the earliest"),
  purpose: text("Art", "Kind"),
  closeTrack: text("Spær et spor", "Close a track"),
  minutes: text("Forventet varighed, minutter", "Expected to last, minutes"),
  limitSpeed: text("Nedsæt hastigheden", "Limit the speed"),
  kmh: text("Højeste hastighed, km/t", "Highest speed, km/h"),
};

export const formStatus: Record<FormView["status"], Text> = {
  owed: text("skal afleveres", "to be handed over"),
  applies: text("gælder", "in force"),
  void: text("gælder ikke længere", "no longer in force"),
};

export const purposeNames: Record<Purpose, Text> = {
  special: text("Særtog", "Special train"),
  work: text("Arbejdstog", "Work train"),
  relief: text("Hjælpetog", "Relief train"),
  snowplough: text("Sneplovstog", "Snowplough"),
};
