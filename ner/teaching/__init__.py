"""Learning from another tagger, the teacher."""
