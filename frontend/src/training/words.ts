import { text } from "../words";

export const trainingWords = {
  exercises: text("Øvelser", "Exercises"),
  onYourOwn: text("Øvelser og prøver på egen hånd", "Exercises and exams on your own"),
  rulebook: text("Regelbog", "Rulebook"),
  readTheRule: text("Læs reglen", "Read the rule"),
  practice: text("Øvelse", "Practice"),
  exam: text("Prøve", "Exam"),
  goal: text("Mål {number} af {count}", "Goal {number} of {count}"),
  goals: text("Mål", "Goals"),
  reached: text("nået", "reached"),
  task: text("Opgaven", "The task"),
  how: text("Sådan gøres det", "How it is done"),
  timeLeft: text("{minutes} min tilbage", "{minutes} min left"),
  limit: text("Tiden løber ud kl. {time}, banens tid.", "Time runs out at {time}, railway time."),
  pause: text("Stands uret", "Stop the clock"),
  fast: text("Spol frem, til der sker noget her", "Run fast until something happens here"),
  end: text("Afbryd …", "End it …"),
  over: text("Det var det", "That is the end"),
  overAdvice: text(
    "Uret er standset. Gennemgangen viser, hvordan det gik.",
    "The clock has stopped. The debrief shows how it went.",
  ),
  debrief: text("Se gennemgangen", "See the debrief"),
};
