"""The words that every part shares: terms, seats, times, and wording in two languages."""
