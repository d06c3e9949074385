"""One model of a question, its answer and its marking, for all who ask."""
