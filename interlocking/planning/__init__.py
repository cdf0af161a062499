"""What happens next if no person does anything."""
