"""A run as steps to show. Everything said here is read from the record, never worked out again."""
