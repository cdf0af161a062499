"""What a line may have besides its block systems."""
