"""Problems in which a student predicts an iteration."""
