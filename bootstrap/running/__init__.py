"""What the job does around any method: reading text, resuming, adding text and giving advice."""
