"""One module of studies for each paper."""
