"""The chapters of the rulebook, in their order. A feature may also bring one of its own."""

from interlocking.vocabulary.text import Text

NORMAL_WORKING = Text("Almindelig toggang", "Normal working")
APPARATUS = Text("Blokapparatet og signalerne", "The block apparatus and the signals")
SINGLE_TRACK = Text("Enkeltspor og broer", "Single track and bridges")
AUTOMATIC_BLOCK = Text("Automatisk linieblok og fjernstyring", "Automatic block and remote control")
MESSAGES = Text("Vækkere, telegrammer og meldinger", "Bells, telegrams and reports")
OFFERS = Text("Af- og tilbagemelding", "Offering and reporting back")
TRAIN_ORDER = Text("Togfølge og krydsninger", "The order of trains, and crossings")
DISORDER = Text("Uorden i blokken", "Block disorder")
STATION_DISTANCE = Text("Stationsafstand", "Station distance")
INTERVENTIONS = Text("Ordrer, plomber og indgreb", "Orders, seals and interventions")
PASSING_AT_STOP = Text("Kørsel forbi stop", "Passing a signal at stop")
MISHAPS = Text("Særlige tog og uheld", "Special trains and mishaps")
TRACKS = Text("Sporspærring og sporbenyttelse", "Closing and using tracks")
STATIONS = Text("Togveje og stationsblok", "Routes and station block")
STATION_FAULTS = Text("Fejl og arbejde på stationer", "Faults and work at stations")
FORMATION = Text("Togenes sammensætning", "Making up trains")
REAL_TRAINS = Text("Virkelige tog og anlæg", "Real trains and hardware")
SEATS_AND_COMMANDS = Text("Pladser og kommandoer", "Seats and commands")

IN_ORDER = tuple(each for each in list(globals().values()) if isinstance(each, Text))
