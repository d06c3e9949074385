"""Many runs set against each other: races, maps, and growth with the number of variables."""
