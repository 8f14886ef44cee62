"""The papers' learners: SVM, MaxEnt, MIRA, the HMM and the baseline."""
