"""What long runs share: their workers, the memory and disk at hand, progress and a clean stop."""
