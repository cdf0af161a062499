"""What every feature is built from: commands, events, rules, and the situation that they are judged in."""
