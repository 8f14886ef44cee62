"""The two bootstrapping methods of Ekbal and Bandyopadhyay, as published, less the person who checked each round."""
