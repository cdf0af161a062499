/** The console's own wording for train formation. */
import type { FormationView, RemarkView, Text } from "../generated/wire";
import { text } from "../words";

export const formationWords = {
  title: text("Togets sammensætning", "Train formation"),
  train: text("Tog {train}", "Train {train}"),
  list: text("Vognliste", "Vehicle list"),
  listOf: text("Vognliste for tog {train}", "Vehicle list of train {train}"),
  place: text("Nr.", "No."),
  vehicle: text("Køretøj", "Vehicle"),
  axles: text("Aksler", "Axles"),
  weight: text("Vægt", "Weight"),
  brake: text("Bremse", "Brake"),
  faulted: text("se fejlen ovenfor", "see the failure above"),
  alter: text("Ændr", "Alter"),
  alterVehicle: text("Ændr nr. {place}", "Alter no. {place}"),
};

export const formationStatus: Record<FormationView["status"], Text> = {
  unexamined: text("Ikke efterset", "Not examined"),
  examined: text("Venter på S 8", "Waiting for S 8"),
  fails: text("Ikke i orden", "Not in order"),
  ready: text("Meldt på S 8", "Reported on S 8"),
};

export const remarkStatus: Record<RemarkView["status"], Text> = {
  fails: text("Fejl", "Fails"),
  unchecked: text("Ikke kontrolleret", "Not checked"),
  note: text("Bemærk", "Note"),
};
